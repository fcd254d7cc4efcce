import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, firstGate, gateCount, nodeCount, not, translate } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";

/** A graph whose outputs are claimed to be equal in pairs: 0 and 1, 2 and 3, and so on. */
export type Miter = Graph;

/** A value, 0 or 1, for each input. */
export type Assignment = Uint8Array;

/** What an engine finds out about a claim. An assignment refutes it. */
export type Outcome = "proved" | "unknown" | Assignment;

/** The part of a graph that can also be read while it is being built. */
export type Gates = Pick<Graph, "inputCount" | "fanin0" | "fanin1" | "isXor">;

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

/** Claims that two graphs agree wherever `dontCare` is 0. */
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

/** Copies a graph and turns XORs spelt in three or four ANDs into nodes, which algebra needs. */
function appendWithXors(builder: GraphBuilder, graph: Graph): Literal[] {
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (let node = firstGate(graph); node < image.length; node++) {
    const left = translate(image, graph.fanin0[node]);
    const right = translate(image, graph.fanin1[node]);
    image[node] = graph.isXor[node] ? builder.xor(left, right) : andOrXor(builder, left, right);
  }
  return Array.from(graph.outputs, (output) => translate(image, output));
}

function andOrXor(builder: GraphBuilder, left: Literal, right: Literal): Literal {
  const low = Math.min(left, right);
  const high = Math.max(left, right);
  if (!isNand(builder, high)) return builder.and(low, high);
  const first = builder.fanin0[high >> 1];
  const second = builder.fanin1[high >> 1];
  if (low === first) return builder.and(low, not(second));
  if (low === second) return builder.and(low, not(first));
  const opposite =
    isNand(builder, low) &&
    builder.fanin0[low >> 1] === not(first) &&
    builder.fanin1[low >> 1] === not(second);
  return opposite ? builder.xor(first, second) : builder.and(low, high);
}

function isNand(gates: Gates, literal: Literal): boolean {
  return (literal & 1) === 1 && literal >> 1 > gates.inputCount && !gates.isXor[literal >> 1];
}
