import { appendWithXors } from "../graph/xor-detect.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, firstGate, gateCount, nodeCount, not } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";

/** A graph whose outputs are claimed to be equal in pairs: 0 and 1, 2 and 3, and so on. */
export type Miter = Graph;

/** A value, 0 or 1, for each input. */
export type Assignment = Uint8Array;

/** What an engine finds out about a claim. An assignment refutes it. */
export type Outcome = "proved" | "unknown" | Assignment;

const LEFT = 1;
export const RIGHT = 2;
export const BOTH_SIDES = LEFT | RIGHT;

export function firstDecided(...attempts: (() => Outcome)[]): Outcome {
  for (const attempt of attempts) {
    const outcome = attempt();
    if (outcome !== "unknown") return outcome;
  }
  return "unknown";
}

/** Claims that two graphs agree wherever `dontCare` is 0. XORs become nodes, which algebra needs. */
export function buildMiter(left: Graph, right: Graph, dontCare?: Graph): Miter {
  const builder = new GraphBuilder(left.inputCount, gateCount(left) + gateCount(right));
  const cares = dontCare && appendWithXors(builder, dontCare).map(not);
  const [lefts, rights] = [appendWithXors(builder, left), appendWithXors(builder, right)];
  const claims = lefts.flatMap((literal, output) =>
    [literal, rights[output]].map((side) => builder.and(side, cares?.[output] ?? TRUE)),
  );
  return openClaims(builder, claims);
}

/** The miter of those claims that are not yet between one and the same literal. */
export function openClaims(builder: GraphBuilder, claims: readonly Literal[]): Miter {
  return builder.finish(claims.filter((literal, index) => literal !== claims[index ^ 1]));
}

export function sideOf(claims: Int32Array, side: number): Int32Array {
  return claims.filter((_, index) => index % 2 === side);
}

export function logicOfSide(miter: Miter, side: number): Graph {
  const builder = new GraphBuilder(miter.inputCount);
  return builder.finish(builder.append({ ...miter, outputs: sideOf(miter.outputs, side) }));
}

/** Per node, a bit for each side of the claims that uses it. */
export function sidesOf(miter: Miter): Uint8Array {
  const sides = new Uint8Array(nodeCount(miter));
  miter.outputs.forEach((output, index) => (sides[output >> 1] |= index & 1 ? RIGHT : LEFT));
  for (let node = sides.length - 1; node >= firstGate(miter); node--) {
    sides[miter.fanin0[node] >> 1] |= sides[node];
    sides[miter.fanin1[node] >> 1] |= sides[node];
  }
  return sides.fill(BOTH_SIDES, 0, firstGate(miter));
}

/** The first simulated pattern on which a claim fails, if any does. */
export function refutingPattern(
  miter: Miter,
  values: Uint32Array,
  words: number,
): Assignment | undefined {
  const { outputs } = miter;
  for (let claim = 0; claim < outputs.length; claim += 2) {
    const [left, right] = [(outputs[claim] >> 1) * words, (outputs[claim + 1] >> 1) * words];
    const flip = -((outputs[claim] ^ outputs[claim + 1]) & 1);
    for (let word = 0; word < words; word++) {
      const differing = values[left + word] ^ values[right + word] ^ flip;
      if (differing === 0) continue;
      const pattern = differing & -differing;
      return new Uint8Array(miter.inputCount).map((_, input) =>
        Number((values[(input + 1) * words + word] & pattern) !== 0),
      );
    }
  }
  return undefined;
}
