import { randomUUID } from "node:crypto";
import { deserialize, serialize } from "node:v8";

/**
 * A large value that many tasks need, such as a library. It travels in shared memory, and each
 * thread opens it once, so whatever a thread derives from it and keeps by identity is made once too.
 */
export interface Parcel<Value> {
  readonly id: string;
  readonly bytes: SharedArrayBuffer;
  /** Never set. It ties the parcel to its type. */
  readonly content?: Value;
}

const MAX_OPENED = 4;
const opened = new Map<string, unknown>();
const parcels = new WeakMap<object, Parcel<never>>();

/** A value is packed once, so it must not change afterwards. */
export function parcelOf<Value extends object>(value: Value): Parcel<Value> {
  const parcel = parcels.get(value) ?? pack(value);
  parcels.set(value, parcel);
  remember(parcel.id, value);
  return parcel;
}

function pack(value: object): Parcel<never> {
  const packed = serialize(value);
  const bytes = new SharedArrayBuffer(packed.length);
  new Uint8Array(bytes).set(packed);
  return { id: randomUUID(), bytes };
}

export function openParcel<Value>({ id, bytes }: Parcel<Value>): Value {
  const value = opened.get(id) ?? deserialize(Buffer.from(new Uint8Array(bytes)));
  remember(id, value);
  return value as Value;
}

function remember(id: string, value: unknown): void {
  opened.delete(id);
  opened.set(id, value);
  for (const oldest of opened.keys()) if (opened.size > MAX_OPENED) opened.delete(oldest);
}
