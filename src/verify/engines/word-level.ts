// Proves two sums equal as integers, by rewriting their difference back towards the operands
// (Kaufmann, Biere and Kauers, "Verifying large multipliers by combining SAT and computer algebra",
// 2019). SAT first turns each final adder into a row of full adders, which algebra passes easily.
import { minBy } from "../../base/arrays.js";
import { simulate } from "../../graph/simulate.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import {
  firstGate,
  gateCount,
  nodeCount,
  translate,
  translateAll,
  type Literal,
} from "../../ir/graph.js";
import { equivalences } from "../fraig.js";
import { BOTH_SIDES, buildMiter, logicOfSide, openClaims } from "../miter.js";
import { refutingPattern, sidesOf, type Assignment, type Miter } from "../miter.js";
import { AdderNetwork } from "../words/adder-cells.js";
import { findWords, type Word } from "../words/find-words.js";
import { Fingerprints } from "../words/fingerprints.js";
import { IntegerPolynomial, type Term } from "../words/integer-polynomial.js";
import { rippleCarries } from "../words/ripple.js";

/** A difference that vanishes does so within a few steps for each gate. */
const STEPS_PER_GATE = 15;
const MIN_STEPS = 20_000;
/** Words that feed other words are merged first, in so many passes. */
const MAX_PASSES = 4;
const MAX_FAILURES = 4;
const OPERAND_CONFLICTS = 50;

type Pair = readonly [Literal, Literal];

/** Gives a miter in which equal words are merged, or a refutation, or nothing if neither is found. */
export function mergeEqualWords(original: Miter): Miter | Assignment | undefined {
  if (!new AdderNetwork(original).hasTrees) return undefined;
  const [left, right] = [0, 1].map((side) => rippleCarries(logicOfSide(original, side)));
  let miter = buildMiter(left, right);
  let merged: Miter | undefined;
  for (let pass = 0; pass < MAX_PASSES && miter.outputs.length > 0; pass++) {
    miter = withOperandsMerged(miter);
    const prover = new WordProver(miter);
    const pairs = prover.run();
    if (prover.refutation) return prover.refutation;
    if (pairs.length === 0) break;
    merged = miter = withMerged(miter, pairs);
  }
  return miter.outputs.length === 0 ? miter : merged;
}

/** Merges the equal gates outside the adders. A merged sum would leave its carry uncancelled. */
function withOperandsMerged(miter: Miter): Miter {
  const { makers, isNeeded } = new AdderNetwork(miter);
  const isPlain = (node: number): boolean => isNeeded[node] === 1 && makers[node].length === 0;
  const first = equivalences(miter, { maxConflicts: OPERAND_CONFLICTS });
  const pairs = Array.from(first, (twin, node): Pair => [twin, 2 * node]);
  return withMerged(
    miter,
    pairs.filter((pair) => pair.every((literal) => isPlain(literal >> 1))),
  );
}

/** The later of each pair gives way to the earlier. */
function withMerged(miter: Miter, pairs: readonly Pair[]): Miter {
  const twins = new Map<number, Literal>();
  for (const pair of pairs) {
    const [earlier, later] = [Math.min(...pair), Math.max(...pair)];
    if (earlier !== later) twins.set(later >> 1, earlier ^ (later & 1));
  }
  const builder = new GraphBuilder(miter.inputCount, gateCount(miter));
  const image = new Int32Array(nodeCount(miter));
  image.set(builder.inputs(), 1);
  for (let node = firstGate(miter); node < image.length; node++) {
    const twin = twins.get(node);
    image[node] =
      twin === undefined ? builder.copyGate(miter, node, image) : translate(image, twin);
  }
  return openClaims(builder, translateAll(image, miter.outputs));
}

class WordProver {
  refutation?: Assignment;
  private readonly network: AdderNetwork;
  private readonly fingerprints: Fingerprints;
  private readonly sides: Uint8Array;
  /** Per node in a claim, the node that it is claimed to equal. */
  private readonly partners = new Map<number, number>();
  /**
   * Two orders in which to open gates. The plain one suits adders that sign extension has folded.
   * The other opens what both sides share last, which keeps deep operands whole until they cancel.
   */
  private readonly orders: readonly Int32Array[];

  constructor(private readonly miter: Miter) {
    this.network = new AdderNetwork(miter);
    this.fingerprints = new Fingerprints(miter);
    this.sides = sidesOf(miter);
    miter.outputs.forEach((output, at) =>
      this.partners.set(output >> 1, miter.outputs[at ^ 1] >> 1),
    );
    const sharedLast = Int32Array.from(this.sides, (side, node) =>
      side === BOTH_SIDES ? node : node + nodeCount(miter),
    );
    this.orders = [Int32Array.from(this.sides.keys()), sharedLast];
  }

  /** The pairs of bits that are proved equal. */
  run(): Pair[] {
    const proved: Pair[] = [];
    const done = new Set<number>();
    let failures = 0;
    for (const word of findWords(this.network)) {
      const pairs = this.withTwins(word);
      if (pairs.every(([bit, twin]) => bit === twin || done.has(bit >> 1))) continue;
      const rest = this.difference(pairs);
      for (const literal of pairs.flat()) done.add(literal >> 1);
      if (rest?.length === 0) {
        proved.push(...pairs);
        continue;
      }
      this.refutation = rest && this.refutationBy(rest);
      if (this.refutation || ++failures === MAX_FAILURES) break;
    }
    return proved;
  }

  /** The low bits of a word, as far as each seems to have a twin on the other side. */
  private withTwins(word: Word): Pair[] {
    const { sides, network, partners } = this;
    const pairs: Pair[] = [];
    for (const bit of word) {
      const twins = this.fingerprints
        .matching([bit])
        .filter((twin) => (sides[twin >> 1] | sides[bit >> 1]) === BOTH_SIDES);
      if (twins.length === 0) break;
      // The top bits of a signed product simulate alike, so they are paired by claim or in order.
      const likelihoods = (twin: Literal): boolean[] => [
        twin >> 1 === partners.get(bit >> 1),
        twin !== bit &&
          network.isExposed[twin >> 1] === 1 &&
          pairs.every(([, used]) => used >> 1 !== twin >> 1),
        twin === bit,
        true,
      ];
      pairs.push([bit, minBy(twins, (twin) => likelihoods(twin).indexOf(true))]);
    }
    return pairs;
  }

  /** The difference of two words as a polynomial of the inputs, unless that takes too long. */
  private difference(pairs: readonly Pair[]): Term[] | undefined {
    const maxSteps = MIN_STEPS + STEPS_PER_GATE * gateCount(this.miter);
    for (const ranks of this.orders) {
      const polynomial = new IntegerPolynomial(pairs.length, ranks);
      pairs.forEach(([bit, twin], column) => {
        polynomial.addLiteral(bit, 1n << BigInt(column));
        polynomial.addLiteral(twin, -1n << BigInt(column));
      });
      if (polynomial.rewrite(this.network, firstGate(this.miter), maxSteps))
        return polynomial.terms();
    }
    return undefined;
  }

  /** With just the inputs of a shortest term at 1 the words differ, and perhaps an output does. */
  private refutationBy(difference: readonly Term[]): Assignment | undefined {
    const { nodes } = minBy(difference, (term) => term.nodes.length);
    const values = simulate(this.miter, 1, (input) => Number(nodes.includes(input + 1)));
    return refutingPattern(this.miter, values, 1);
  }
}
