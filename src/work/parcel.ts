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

export function parcelOf<Value>(value: Value): Parcel<Value> {
  const packed = serialize(value);
  const parcel = { id: randomUUID(), bytes: new SharedArrayBuffer(packed.length) };
  new Uint8Array(parcel.bytes).set(packed);
  remember(parcel.id, value);
  return parcel;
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
