import { unlessTooLarge } from "../../base/errors.js";
import { translate } from "../../ir/graph.js";
import { toBdds, type GraphBdds } from "../../ir/to-bdd.js";
import { satisfyingAssignment } from "../../logic/bdd-queries.js";
import type { Bdd, Edge } from "../../logic/bdd.js";
import { logicOfSide, sideOf, type Miter, type Outcome } from "../miter.js";

/** Builds both sides in one decision diagram, in which equal functions are one edge. */
export function proveByBdds(miter: Miter, maxNodes: number): Outcome {
  const attempt = (): Outcome => {
    const { bdd, outputs } = toBdds(miter, maxNodes);
    return compare(bdd, sideOf(outputs, 0), sideOf(outputs, 1));
  };
  return unlessTooLarge(attempt) ?? "unknown";
}

/**
 * Builds each side under an order of its own, and moves only the outputs across. Two adder trees
 * over the same bits have small outputs in any order, but no one order suits the insides of both.
 */
export function proveBySeparateBdds(miter: Miter, maxNodes: number): Outcome {
  const attempt = (): Outcome => {
    const [left, right] = [0, 1].map((side) => toBdds(logicOfSide(miter, side), maxNodes));
    left.bdd.maxNodes += maxNodes;
    return compare(left.bdd, left.outputs, transfer(right, left.bdd));
  };
  return unlessTooLarge(attempt) ?? "unknown";
}

function transfer({ bdd, outputs }: GraphBdds, target: Bdd): Int32Array {
  const image = new Int32Array(bdd.nodeCount);
  for (const node of bdd.reachable(outputs)) {
    const variable = target.variable(bdd.topVariable(2 * node));
    const [high, low] = [translate(image, bdd.high(2 * node)), translate(image, bdd.low(2 * node))];
    image[node] = target.ite(variable, high, low);
  }
  return outputs.map((output) => translate(image, output));
}

function compare(bdd: Bdd, lefts: ArrayLike<Edge>, rights: ArrayLike<Edge>): Outcome {
  for (let claim = 0; claim < lefts.length; claim++) {
    const refutation = satisfyingAssignment(bdd, bdd.xor(lefts[claim], rights[claim]));
    if (refutation) return refutation;
  }
  return "proved";
}
