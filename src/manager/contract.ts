// What every pass owes the manager. A proof is only worth something if the reference that it
// compares with is still the design as read, so that is guarded here for built-ins and plugins alike.
import { isDeepStrictEqual } from "node:util";
import { InvariantError, checkDesign } from "../ir/check.js";
import type { Body, Design } from "../ir/design.js";
import type { Pass, PassResult } from "./pass.js";

const FIXED_PARTS = ["source", "inputs", "outputs", "boundaries"] as const;
const FNV_PRIME = 0x01000193;

/** Changes if any array of the body, the source or the don't-cares is written to. */
export function fingerprint({ body, source, dontCare }: Design): number {
  let hash = 0;
  for (const part of new Set([body, source, dontCare])) {
    for (const field of Object.values(part ?? {})) {
      if (!ArrayBuffer.isView(field)) continue;
      const numbers = field as Int32Array;
      for (let index = 0; index < numbers.length; index++) {
        hash = Math.imul(hash ^ numbers[index], FNV_PRIME);
        hash ^= hash >>> 15;
      }
    }
  }
  return hash;
}

/** The design to go on with, or an `InvariantError` if the pass broke its contract. */
export function acceptResult(
  pass: Pass,
  input: Design,
  { design, stats }: PassResult,
  trusted: WeakSet<Body>,
): Design {
  if (!design) return input;
  checkDesign(design, trusted);
  if (pass.loadsDesign) return design;
  for (const part of FIXED_PARTS) {
    if (!isDeepStrictEqual(design[part], input[part])) {
      throw new InvariantError(`it changed the design's ${part}, which only a reader may do`);
    }
  }
  if (design.dontCare && !isDeepStrictEqual(design.dontCare, input.dontCare)) {
    throw new InvariantError("it changed the design's don't-cares, which only a reader may do");
  }
  if (design.body === input.body) return design;
  if (design.annotations === input.annotations) return { ...design, annotations: {} };
  if (!design.annotations.verdict || stats?.verdict) return design;
  return { ...design, annotations: { ...design.annotations, verdict: undefined } };
}
