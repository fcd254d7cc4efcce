import { unlessTooLarge } from "../../base/errors.js";
import { toBdds } from "../../ir/to-bdd.js";
import { satisfyingAssignment } from "../../logic/bdd-queries.js";
import type { Miter, Outcome } from "../miter.js";

/** Builds both sides as decision diagrams, in which equal functions are one edge. */
export function proveByBdds(miter: Miter, maxNodes: number): Outcome {
  const compare = (): Outcome => {
    const { bdd, outputs } = toBdds(miter, maxNodes);
    for (let claim = 0; claim < outputs.length; claim += 2) {
      const refutation = satisfyingAssignment(bdd, bdd.xor(outputs[claim], outputs[claim + 1]));
      if (refutation) return refutation;
    }
    return "proved";
  };
  return unlessTooLarge(compare) ?? "unknown";
}
