// The .xir file. It is slow to load, so import this module on first use.
import { ExtensionCodec, decode, encode } from "@msgpack/msgpack";
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type * as z from "zod";
import { InputError, messageOf } from "../base/errors.js";
import { checkDesign } from "./check.js";
import type { Body, Design } from "./design.js";
import type { Library } from "./library.js";
import { VERSION, migrate } from "./serialize-migrations.js";
import { envelope, savedBody, savedDesign, sealedPayload } from "./serialize-schema.js";

/** An array's MessagePack extension type is its place here. Its bytes are little-endian. */
const ARRAY_TYPES = [Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array];

const extensionCodec = new ExtensionCodec();
ARRAY_TYPES.forEach((ArrayType, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof ArrayType
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // The copy is aligned, and does not keep the whole file alive.
    decode: (bytes) => new ArrayType(new Uint8Array(bytes).buffer),
  });
});

const pack = (value: unknown): Uint8Array =>
  encode(value, { extensionCodec, sortKeys: true, ignoreUndefined: true });

const digest = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** Equal designs give equal bytes, whatever objects they happen to share. */
export function encodeDesign(design: Design): Uint8Array {
  const bodies: Uint8Array[] = [];
  const indexByDigest = new Map<string, number>();
  const indexByBody = new Map<Body, number>();
  const store = (body: Body): number => {
    const known = indexByBody.get(body);
    if (known !== undefined) return known;
    const bytes = pack(body);
    const key = digest(bytes);
    const index = indexByDigest.get(key) ?? bodies.push(bytes) - 1;
    indexByDigest.set(key, index);
    indexByBody.set(body, index);
    return index;
  };
  const payload = pack({
    ...design,
    body: store(design.body),
    source: design.source && store(design.source),
    dontCare: design.dontCare && store(design.dontCare),
    waypoints: design.waypoints.map(store),
    annotations: convertBodies(design.annotations, store),
    bodies,
  });
  return encode({ format: "xorsyn-ir", version: VERSION, sha256: digest(payload), payload });
}

export function decodeDesign(bytes: Uint8Array, file = "saved design"): Design {
  try {
    const design = unpackDesign(openEnvelope(bytes, file));
    checkDesign(design);
    return design;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the saved design is damaged: ${messageOf(error)}`, { file });
  }
}

function openEnvelope(bytes: Uint8Array, file: string): unknown {
  const header = validate(envelope, decodeWithin(bytes));
  if (header.version > VERSION) {
    const versions = `format version ${header.version}; this one reads up to ${VERSION}`;
    throw new InputError(`saved by a newer xorsyn (${versions})`, { file });
  }
  const { sha256, payload } = validate(sealedPayload, header);
  if (header.version < 1 || digest(payload) !== sha256) throw new Error("its checksum is wrong");
  return migrate(decodeWithin(payload), header.version);
}

function unpackDesign(payload: unknown): Design {
  const { bodies: packed, ...saved } = validate(savedDesign, payload);
  const bodies = packed.map((bytes) =>
    shareCells(validate(savedBody, decodeWithin(bytes)), saved.library as Library | undefined),
  );
  const load = (index: number): Body => {
    if (index >= bodies.length) throw new Error(`it has no body ${index}`);
    return bodies[index];
  };
  const { source, dontCare, annotations } = saved;
  return {
    ...saved,
    body: load(saved.body),
    ...(source !== undefined && { source: load(source) }),
    ...(dontCare !== undefined && { dontCare: load(dontCare) }),
    waypoints: saved.waypoints.map(load),
    annotations: convertBodies(annotations, load),
  } as Design;
}

interface HoldingBodies<Held> {
  readonly alternatives?: readonly Held[];
  readonly curve?: readonly { readonly netlist: Held; readonly waypoints: readonly Held[] }[];
  readonly shortlist?: {
    readonly rivals: readonly { readonly body: Held; readonly waypoints: readonly Held[] }[];
  };
}

/** The annotations with their bodies turned into indices, or back. */
function convertBodies<From, To>(
  annotations: HoldingBodies<From>,
  convert: (held: From) => To,
): object {
  const { alternatives, curve, shortlist } = annotations;
  const points = curve?.map((point) => ({
    ...point,
    netlist: convert(point.netlist),
    waypoints: point.waypoints.map(convert),
  }));
  const rivals = shortlist?.rivals.map(({ body, waypoints }) => ({
    body: convert(body),
    waypoints: waypoints.map(convert),
  }));
  return {
    ...annotations,
    ...(alternatives && { alternatives: alternatives.map(convert) }),
    ...(points && { curve: points }),
    ...(shortlist && { shortlist: { ...shortlist, rivals } }),
  };
}

/** A mapped netlist holds the library's own cell objects, and so does one that was saved. */
function shareCells(body: Body, library: Library | undefined): Body {
  if (body.kind !== "netlist" || !library) return body;
  const byName = new Map(library.cells.map((cell) => [cell.name, cell]));
  const cells = body.cells.map((cell) => {
    const original = byName.get(cell.name);
    return original && isDeepStrictEqual(original, cell) ? original : cell;
  });
  return { ...body, cells };
}

/** No list can be longer than the bytes that hold it, so a false length allocates nothing. */
function decodeWithin(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec, maxArrayLength: bytes.length });
}

function validate<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [{ path }] = error.issues;
  throw new Error(path.length > 0 ? `${path.join(".")} is not valid` : "it is no .xir file");
}
