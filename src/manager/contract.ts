// What every pass owes the manager. A proof is only worth something if the reference that it
// compares with is still the design as read, so that is guarded here for built-ins and plugins alike.
import { isDeepStrictEqual } from "node:util";
import { InvariantError, checkDesign } from "../ir/check.js";
import type { Body, Design } from "../ir/design.js";
import { digestOfBodies } from "../ir/digest.js";
import type { Pass } from "./pass.js";

const FIXED_PARTS = ["source", "inputs", "outputs", "boundaries"] as const;

/** Changes if the body, the source or the don't-cares are written to. Typed arrays cannot be frozen. */
export const fingerprint = ({ body, source, dontCare, errorBound }: Design): string =>
  digestOfBodies(...new Set([body, source, dontCare])) + JSON.stringify(errorBound);

/** Makes ports or boundaries read-only, all the way down. */
export function frozen<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

/** The design to go on with, or an `InvariantError` if the pass broke its contract. */
export function acceptResult(
  pass: Pass,
  input: Design,
  returned: Design,
  trusted: WeakSet<Body>,
): Design {
  const design = { ...returned };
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
  const isStale = design.body !== input.body && design.annotations === input.annotations;
  // The guarded parts go on as they came, not as equal copies that the pass could still edit.
  const { source, inputs, outputs, boundaries } = input;
  return {
    ...design,
    ...{ source, inputs, outputs, boundaries },
    ...(design.dontCare && { dontCare: input.dontCare }),
    ...(isStale && { annotations: {} }),
  };
}
