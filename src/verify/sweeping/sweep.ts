import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, translate } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import type { Random } from "../../logic/random.js";
import type { SatSolver } from "../../logic/sat.js";
import type { Budget } from "../../work/budget.js";
import { Candidates } from "./candidates.js";
import { LOCAL, NEAR, WORK, type PairLimits } from "../limits.js";
import { BOTH_SIDES, RIGHT, type Assignment, type Outcome } from "../miter.js";
import { PairProver } from "./pair-prover.js";
import { Signatures, type Cube } from "./signatures.js";

/** How hard to try on gates for which a local window is not enough. */
interface Attempts {
  readonly limits: PairLimits;
  /** The work that they may waste in all. */
  readonly budget: Budget;
}

export interface SweepOptions {
  readonly random: Random;
  /** Of 128 patterns each. */
  readonly randomBlocks: number;
  /** What told nodes apart in an earlier sweep. */
  readonly counterexamples?: readonly Cube[];
  readonly attempts: Attempts;
  readonly miter?: MiterOptions;
}

interface MiterOptions {
  /** Per node, the sides that use it. */
  readonly sides: Uint8Array;
  /** The right side's gates must find their twins, so they have a budget of their own. */
  readonly rightAttempts: Attempts;
  readonly createSolver: () => SatSolver;
}

/** An attempt that settles its pair is progress, and is charged at this discount. */
const SETTLED_SHARE = 0.1;
/** Only so many are passed on, and only those of at most so many literals. */
const MAX_KEPT = 2000;
const MAX_LOCAL_CANDIDATES = 2;
/** After this many gates in a row without a twin, the two sides have probably parted for good. */
const HOPELESS_STREAK = 64;

/**
 * Rebuilds a graph from its inputs up, merging each gate into an earlier node that is proved equal
 * (Mishchenko and others, "FRAIGs", 2005). Simulation only proposes pairs; no merge rests on it.
 */
export class Sweep {
  readonly reduced: GraphBuilder;
  /** Per node of the graph, its literal in `reduced`. */
  readonly image: Int32Array;
  /** Those worth passing on to a later sweep, earlier sweeps' included. */
  readonly counterexamples: Cube[];
  /** It works on the literals of `reduced`. */
  readonly prover: PairProver;
  refutation?: Assignment;
  // These four are indexed by the nodes of `reduced`.
  private readonly origin: Int32Array;
  private readonly mergedInto: Int32Array;
  private readonly phase: Uint8Array;
  private readonly sides: Uint8Array;
  private readonly signatures: Signatures;
  private readonly candidates: Candidates;
  private missStreak = 0;

  constructor(
    private readonly graph: Graph,
    private readonly options: SweepOptions,
  ) {
    const size = nodeCount(graph);
    this.reduced = new GraphBuilder(graph.inputCount, gateCount(graph));
    this.image = new Int32Array(size);
    this.counterexamples = [...(options.counterexamples ?? [])];
    this.origin = new Int32Array(size);
    this.mergedInto = new Int32Array(size);
    this.phase = new Uint8Array(size);
    this.sides = new Uint8Array(size);
    this.signatures = new Signatures(graph, options.random.word());
    this.candidates = new Candidates(this.reduced, this.origin, this.signatures.hash);
    this.prover = new PairProver(this.reduced, this.sides, this.phase, options.miter?.createSolver);
  }

  run(): this {
    const { graph, reduced, image, mergedInto } = this;
    this.simulate();
    for (let node = 0; node < image.length && !this.refutation; node++) {
      const isGate = node >= firstGate(graph);
      const fresh = isGate ? reduced.nodeCount : node;
      const literal = isGate ? reduced.copyGate(graph, node, image) : 2 * node;
      const side = this.options.miter?.sides[node] ?? BOTH_SIDES;
      if (literal >> 1 === fresh) {
        this.origin[fresh] = node;
        this.phase[fresh] = this.signatures.phase[node] ^ (literal & 1);
        this.sides[fresh] = side;
        mergedInto[fresh] = (isGate ? this.findTwin(fresh) : undefined) ?? 2 * fresh;
        if (mergedInto[fresh] === 2 * fresh) this.candidates.keep(fresh);
      }
      image[node] = translate(mergedInto, literal);
      this.prover.graph.addSide(image[node] >> 1, side);
    }
    return this;
  }

  private simulate(): void {
    for (let block = 0; block < this.options.randomBlocks; block++) this.absorb();
    for (const cube of this.counterexamples) this.absorb(cube);
  }

  /** A pattern on which a miter's claim fails ends the sweep. */
  private absorb(around?: Cube): void {
    if (this.refutation) return;
    this.signatures.absorb(around);
    if (this.options.miter) this.refutation = this.signatures.refutation();
  }

  /** Each counterexample splits the gate's class, until it is alone or its twin is found. */
  private findTwin(gate: number): Literal | undefined {
    const { attempts, miter } = this.options;
    const own = miter && this.sides[gate] === RIGHT ? miter.rightAttempts : attempts;
    while (!this.refutation) {
      const twins = this.candidates
        .find(gate)
        .map((other) => 2 * other + (this.phase[other] ^ this.phase[gate]));
      if (twins.length === 0) break;
      const canAfford = !own.budget.exhausted;
      const twin = this.findNearby(gate, twins, canAfford);
      const outcome =
        twin === undefined && canAfford ? this.attempt(gate, twins[0], own) : "unknown";
      if (twin !== undefined || outcome === "proved") {
        this.missStreak = 0;
        return twin ?? twins[0];
      }
      if (outcome === "unknown") {
        this.missStreak++;
        break;
      }
    }
    return undefined;
  }

  /**
   * Several candidates may all be equal to the gate. The one that a small window proves is the
   * counterpart, on which the other side goes on building.
   */
  private findNearby(gate: number, twins: Literal[], canAfford: boolean): Literal | undefined {
    if (canAfford && twins.length === 1) return undefined;
    const isWithin = (limits: PairLimits) => (twin: Literal) =>
      this.prover.prove(2 * gate, twin, limits) === "proved";
    if (this.options.miter && this.sides[gate] !== RIGHT)
      return twins.slice(0, 1).find(isWithin(NEAR));
    const isHopeless = !canAfford && this.missStreak > HOPELESS_STREAK;
    const local = isHopeless ? [] : twins.slice(0, MAX_LOCAL_CANDIDATES);
    return twins.find(isWithin(NEAR)) ?? local.find(isWithin(LOCAL));
  }

  private attempt(gate: number, twin: Literal, { limits, budget }: Attempts): Outcome {
    const workBefore = this.prover.work;
    const outcome = this.prover.prove(2 * gate, twin, limits);
    let work = this.prover.work - workBefore;
    if (typeof outcome !== "string") {
      const cube = this.prover.narrow(2 * gate, twin, outcome);
      if (Math.max(this.counterexamples.length, cube.length) < MAX_KEPT)
        this.counterexamples.push(cube);
      this.absorb(cube);
      work += WORK.simulatedNode * this.image.length;
    }
    budget.spend(outcome === "unknown" ? work : SETTLED_SHARE * work);
    return outcome;
  }
}
