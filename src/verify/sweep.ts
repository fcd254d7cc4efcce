import { range } from "../base/arrays.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, translate } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";
import type { Random } from "../logic/random.js";
import type { SatSolver } from "../logic/sat.js";
import { Candidates } from "./candidates.js";
import { BOTH_SIDES, RIGHT, type Assignment, type Outcome } from "./miter.js";
import { PairProver, WORK, timed, type PairLimits } from "./pair-prover.js";
import { patternsAround, randomPatterns, type PatternWord } from "./patterns.js";
import { BLOCK_WORDS, Signatures } from "./signatures.js";

export interface SweepOptions {
  readonly random: Random;
  readonly randomWords: number;
  /** Patterns that told nodes apart in an earlier sweep. */
  readonly patterns?: readonly PatternWord[];
  /** Per node, the sides of a miter that use it. */
  readonly sides?: Uint8Array;
  /** For a pair while the allowance lasts, and after. */
  readonly thorough: PairLimits;
  readonly quick: PairLimits;
  /** The work per gate that thorough attempts may spend without proving anything. */
  readonly allowance: number;
  readonly createSolver?: () => SatSolver;
  /** Sees each simulated block, and may end the sweep by returning a refutation. */
  readonly inspect?: (values: Uint32Array, words: number) => Assignment | undefined;
}

const SAME_SIDE_WINDOW_GATES = 40;
/** Simulating one word alone costs several times more per node than within a block. */
const REFINEMENT_WORK = 6 * WORK.simulatedWord;

/**
 * Rebuilds a graph from its inputs up, merging each gate into an earlier node that is proved equal
 * (Mishchenko and others, "FRAIGs", 2005). Simulation only proposes pairs; no merge rests on it.
 */
export class Sweep {
  readonly reduced: GraphBuilder;
  /** Per node of the graph, its literal in `reduced`. */
  readonly image: Int32Array;
  /** The counterexamples met, earlier sweeps' included. */
  readonly patterns: PatternWord[];
  refutation?: Assignment;
  // These are indexed by the nodes of `reduced`.
  private readonly origin: Int32Array;
  private readonly mergedInto: Int32Array;
  private readonly phase: Uint8Array;
  private readonly sides: Uint8Array;
  private readonly signatures: Signatures;
  private readonly candidates: Candidates;
  private readonly prover: PairProver;
  private readonly sameSideLimits: PairLimits;
  /** Doubtful pairs have an allowance of their own, so that they cannot starve the likely ones. */
  private readonly wasted = { likely: 0, doubtful: 0, internal: 0 };

  constructor(
    private readonly graph: Graph,
    private readonly options: SweepOptions,
  ) {
    const size = nodeCount(graph);
    this.reduced = new GraphBuilder(graph.inputCount, gateCount(graph));
    this.image = new Int32Array(size);
    this.patterns = [...(options.patterns ?? [])];
    this.origin = new Int32Array(size);
    this.mergedInto = new Int32Array(size);
    this.phase = new Uint8Array(size);
    this.sides = new Uint8Array(size);
    this.signatures = new Signatures(graph);
    this.candidates = new Candidates(this.reduced, this.origin, this.signatures.hash);
    this.prover = new PairProver(this.reduced, this.sides, this.phase, options.createSolver);
    this.sameSideLimits = { ...options.quick, windowGates: SAME_SIDE_WINDOW_GATES };
  }

  run(): this {
    const { graph, reduced, image, mergedInto } = this;
    timed("sim", () => (this.simulate(), ""));
    for (let node = 0; node < image.length && !this.refutation; node++) {
      const isGate = node >= firstGate(graph);
      const fresh = isGate ? reduced.nodeCount : node;
      const literal = isGate ? reduced.copyGate(graph, node, image) : 2 * node;
      const side = this.options.sides?.[node] ?? BOTH_SIDES;
      if (literal >> 1 === fresh) {
        this.origin[fresh] = node;
        this.phase[fresh] = this.signatures.phase[node] ^ (literal & 1);
        this.sides[fresh] = side;
        mergedInto[fresh] = (isGate ? this.findTwin(fresh) : undefined) ?? 2 * fresh;
        if (mergedInto[fresh] === 2 * fresh) this.candidates.keep(fresh);
      }
      image[node] = translate(mergedInto, literal);
      this.sides[image[node] >> 1] |= side;
    }
    return this;
  }

  /** Compares two literals of `reduced` thoroughly. */
  compare(left: Literal, right: Literal): Outcome {
    return this.prover.prove(left, right, this.options.thorough);
  }

  get work(): number {
    return this.prover.work;
  }

  dispose(): void {
    this.prover.dispose();
  }

  private simulate(): void {
    const { random, randomWords } = this.options;
    for (let word = 0; word < randomWords; word += BLOCK_WORDS) {
      this.absorb(range(BLOCK_WORDS).map(() => randomPatterns(this.graph.inputCount, random)));
    }
    for (let word = 0; word < this.patterns.length; word += BLOCK_WORDS) {
      this.absorb(this.patterns.slice(word, word + BLOCK_WORDS));
    }
  }

  private absorb(block: readonly PatternWord[]): void {
    if (this.refutation) return;
    this.signatures.absorb(block);
    this.refutation = this.options.inspect?.(this.signatures.values, block.length);
  }

  private findTwin(gate: number): Literal | undefined {
    let others = this.candidates.find(gate);
    if (others.length === 0) return undefined;
    const limits = this.options.sides && this.sides[gate] !== RIGHT ? this.sameSideLimits : this.options.quick;
    if (others.length > 1 || !this.canAfford(gate, others)) {
      for (const other of others) {
        const twin = this.inPhase(other, gate);
        if (timed("q" + this.sides[gate], () => this.prover.prove(2 * gate, twin, limits)) === "proved") return twin;
      }
    }
    while (others.length > 0 && this.canAfford(gate, others) && !this.refutation) {
      const outcome = this.attemptThoroughly(gate, others);
      if (outcome === "proved") return this.inPhase(others[0], gate);
      if (outcome === "unknown") break;
      others = this.candidates.find(gate);
    }
    return undefined;
  }

  private inPhase(other: number, gate: number): Literal {
    return 2 * other + (this.phase[other] ^ this.phase[gate]);
  }

  private accountOf(gate: number, others: readonly number[]): "likely" | "doubtful" | "internal" {
    if (!this.options.sides) return "doubtful";
    if (this.sides[gate] !== RIGHT || others.every((other) => this.sides[other] === RIGHT)) return "internal";
    return others.includes(0) || others.length > 2 ? "doubtful" : "likely";
  }

  private canAfford(gate: number, others: readonly number[]): boolean {
    const account = this.accountOf(gate, others);
    if (account === "internal" && !this.options.createSolver) return false;
    const gates = account === "likely" ? this.image.length : this.origin[gate];
    return this.wasted[account] < this.options.allowance * (gates - this.graph.inputCount);
  }

  private attemptThoroughly(gate: number, others: readonly number[]): Outcome {
    const { prover, options, wasted } = this;
    const account = this.accountOf(gate, others);
    const workBefore = prover.work;
    const limits = account === "internal" ? {...options.quick, windowGates: Infinity, conflicts: 1000} : options.thorough;
    const outcome = timed("T" + account, () => prover.prove(2 * gate, this.inPhase(others[0], gate), limits));
    if (outcome === "proved") return outcome;
    wasted[account] += prover.work - workBefore;
    if (outcome !== "unknown") {
      const patterns = patternsAround(outcome, options.random);
      this.patterns.push(patterns);
      timed("refine", () => (this.absorb([patterns]), ""));
      wasted[account] += REFINEMENT_WORK * this.image.length;
    }
    return outcome;
  }
}
