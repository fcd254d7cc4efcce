import { replaceRegions, type Replacement } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, firstGate, gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import type { Literal } from "../../ir/graph.js";
import { NEAR, allowanceFor, type PairLimits } from "../limits.js";
import { BOTH_SIDES, RIGHT } from "../miter.js";
import { PairProver } from "../sweeping/pair-prover.js";
import { AdderNetwork, INPUT_PHASES, carryOf, withPhases } from "./adder-cells.js";
import { Fingerprints } from "./fingerprints.js";

/** Enough for the look-ahead of a few hundred bits. */
const LIMITS: PairLimits = {
  ...NEAR,
  windowGates: 3000,
  windowConflicts: 3000,
  polynomialSteps: 0,
  simulatedWords: 0,
};
/** Long carries are rarely 1 and so all simulate alike. Only this many near ones are tried. */
const MAX_HITS = 3;
const MAX_NEIGHBOURS = 200;

/** Gates that simulate like the carry of some operands. */
interface Suspect {
  readonly inputs: readonly Literal[];
  readonly hits: readonly Literal[];
}

/** In the order of an adder's gates: the third input passes only two of them. */
export function buildCarry(builder: GraphBuilder, inputs: readonly Literal[]): Literal {
  const [first, second, third = FALSE] = inputs;
  return builder.or(builder.and(first, second), builder.and(builder.xor(first, second), third));
}

/**
 * Makes every adder a row of half and full adders again. A gate that is proved equal to the carry of
 * some XOR's operands is rebuilt as that carry, whatever look-ahead or sharing computed it before.
 */
export function rippleCarries(graph: Graph): Graph {
  const suspects = findSuspects(new AdderNetwork(graph));
  // The graph's nodes keep their numbers in the copy.
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  builder.append(graph);
  const carries = suspects.map(({ inputs }) => buildCarry(builder, inputs));
  // Look-ahead is made of ANDs, so a proof's window opens XORs last, as if they were shared logic.
  const sides = builder.isXor.map((isXor) => (isXor ? BOTH_SIDES : RIGHT));
  const prover = new PairProver(builder, sides, new Uint8Array(sides.length));
  const replacements = new Map<number, Replacement>();
  let allowance = allowanceFor(gateCount(graph), 1);
  suspects.forEach(({ inputs, hits }, index) => {
    for (const hit of hits) {
      if (replacements.has(hit >> 1) || allowance < 0) continue;
      const workBefore = prover.work;
      const outcome = prover.prove(hit, carries[index], LIMITS);
      if (outcome === "proved") replacements.set(hit >> 1, carryInPlaceOf(hit, inputs));
      else allowance -= prover.work - workBefore;
    }
  });
  return replacements.size > 0 ? replaceRegions(graph, [...replacements.values()]) : graph;
}

function carryInPlaceOf(root: Literal, inputs: readonly Literal[]): Replacement {
  const builder = new GraphBuilder(inputs.length);
  const phased = builder.inputs().map((input, at) => input ^ (inputs[at] & 1));
  return {
    graph: builder.finish([buildCarry(builder, phased)]),
    leaves: inputs.map((input) => input >> 1),
    roots: [root],
  };
}

/** Full adders come first, and so have the first claim on a gate. */
function findSuspects({ graph, parities, makers, isNeeded }: AdderNetwork): Suspect[] {
  const fingerprints = new Fingerprints(graph);
  const inputCountOf = (literal: Literal): number => makers[literal >> 1].at(0)?.inputs.length ?? 0;
  const isAdded = new Uint8Array(nodeCount(graph));
  for (const { leaves } of parities) for (const leaf of leaves) isAdded[leaf] = 1;
  for (const output of graph.outputs) isAdded[output >> 1] = 1;
  const andsAfter = andNeighbours(graph);

  const hitsFor = (inputs: readonly Literal[]): Literal[] => {
    const mayBeCarry = (hit: Literal): boolean =>
      hit >> 1 >= firstGate(graph) &&
      isNeeded[hit >> 1] === 1 &&
      !graph.isXor[hit >> 1] &&
      inputCountOf(hit) < inputs.length &&
      inputs.every((input) => input >> 1 !== hit >> 1);
    const alike = fingerprints.matching(inputs, carryOf);
    if (alike.length <= 1) return alike.filter(mayBeCarry);
    return andsAfter(inputs)
      .flatMap((node) => [2 * node, 2 * node + 1])
      .filter((hit) => isAdded[hit >> 1] && mayBeCarry(hit) && fingerprints.agree(hit, alike[0]))
      .slice(0, MAX_HITS);
  };

  return parities
    .filter(
      ({ literal, leaves }) => isNeeded[literal >> 1] && inputCountOf(literal) < leaves.length,
    )
    .sort((left, right) => right.leaves.length - left.leaves.length)
    .flatMap(({ leaves }) => INPUT_PHASES.map((phases) => withPhases(leaves, phases)))
    .map((inputs) => ({ inputs, hits: hitsFor(inputs) }))
    .filter(({ hits }) => hits.length > 0);
}

/** Gives the way to the ANDs that read some literals through ANDs alone, nearest first. */
function andNeighbours(graph: Graph): (literals: readonly Literal[]) => number[] {
  const readers = Array.from(graph.isXor, (): number[] => []);
  for (let node = firstGate(graph); node < readers.length; node++) {
    if (graph.isXor[node]) continue;
    readers[graph.fanin0[node] >> 1].push(node);
    readers[graph.fanin1[node] >> 1].push(node);
  }
  return (literals) => {
    const reached = new Set(literals.map((literal) => literal >> 1));
    for (const node of reached) {
      if (reached.size >= MAX_NEIGHBOURS) break;
      for (const reader of readers[node].slice(0, MAX_NEIGHBOURS)) reached.add(reader);
    }
    return [...reached];
  };
}
