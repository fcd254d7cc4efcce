import { isDeepStrictEqual } from "node:util";
import { outputCount, type Body } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { simulate, valuesOf } from "../graph/simulate.js";
import { toGraph } from "../ir/to-graph.js";
import { WorkerPool } from "../work/pool.js";
import type { Effort } from "../work/budget.js";
import { buildMiter, type Assignment } from "./miter.js";
import { piecesOf, runRoundInPieces } from "./pieces.js";
import roundTask from "./proof-round.worker.js";
import type { Obligation } from "./round.js";

const ROUNDS: Record<Effort, number> = { fast: 2, default: 4, high: 6 };

/** Smaller stages are done before a worker would have started. */
const MIN_PARALLEL_GATES = 20_000;

export interface ProofOptions {
  /** Per output, 1 wherever the two may differ. */
  readonly dontCare?: Body;
  /** Bodies believed to lie on the way from the first to the second. They are only hints. */
  readonly waypoints?: readonly Body[];
  readonly effort?: Effort;
  readonly seed?: number;
  readonly pool?: WorkerPool;
  readonly signal?: AbortSignal;
  readonly log?: (message: string) => void;
}

export interface Counterexample {
  readonly inputs: Assignment;
  /** The outputs that differ and are cared for, with the first body's value of each. */
  readonly differences: readonly { readonly output: number; readonly expected: number }[];
}

export type Proof =
  | { readonly verdict: "equivalent"; readonly stages: number }
  | { readonly verdict: "not-equivalent"; readonly counterexample: Counterexample }
  | { readonly verdict: "undecided" };

/** The claim that two bodies of the chain agree on the care set. */
interface Stage {
  readonly from: number;
  readonly to: number;
  rest?: Obligation;
  isProved?: boolean;
  /** Consecutive stages that together imply this one. */
  parts?: Stage[];
}

/** Whether two bodies, with ports in the same order, agree on the care set. */
export async function prove(first: Body, second: Body, options: ProofOptions = {}): Promise<Proof> {
  const fits = (body: Body): boolean =>
    body.inputCount === first.inputCount && outputCount(body) === outputCount(first);
  if (!fits(second)) throw new Error("cannot compare bodies with different numbers of ports");
  const chain = [first];
  for (const hint of options.waypoints?.filter(fits) ?? []) {
    // By content, since a body comes back from a worker as a copy, but as itself on one thread.
    if (![...chain, second].some((known) => isDeepStrictEqual(known, hint))) chain.push(hint);
  }
  return new ChainProof([...chain, second], options).run();
}

/** Runs the original bodies on an engine's counterexample. Gives nothing if they agree on it. */
export function replay(
  first: Body,
  second: Body,
  dontCare: Body | undefined,
  inputs: Assignment,
): Counterexample | undefined {
  const outputsOf = (body: Body): number[] => {
    const graph = toGraph(body);
    const values = simulate(graph, 1, (input) => inputs[input]);
    return Array.from(graph.outputs, (output) => valuesOf(values, 1, output)[0] & 1);
  };
  const [actual, isFree] = [outputsOf(second), dontCare && outputsOf(dontCare)];
  const differences = outputsOf(first)
    .map((expected, output) => ({ output, expected }))
    .filter(({ output, expected }) => expected !== actual[output] && !isFree?.[output]);
  return differences.length > 0 ? { inputs, differences } : undefined;
}

/**
 * Tries the two ends of a chain first, and halves every stage that does not give way at once.
 * Agreement on the care set is transitive, so a stage holds if all its parts do.
 */
class ChainProof {
  private readonly whole: Stage;
  private readonly dontCare?: Graph;
  private counterexample?: Counterexample;

  constructor(
    private readonly chain: readonly Body[],
    private readonly options: ProofOptions,
  ) {
    this.whole = { from: 0, to: chain.length - 1 };
    this.dontCare = options.dontCare && toGraph(options.dontCare);
  }

  async run(): Promise<Proof> {
    const { whole } = this;
    const rounds = ROUNDS[this.options.effort ?? "default"];
    for (let stages = [whole]; stages.length > 0 && !this.counterexample;) {
      await this.advance(stages);
      stages.filter((stage) => stage.rest).forEach(halve);
      stages = openStages(whole).filter((stage) => !stage.rest);
    }
    for (let round = 1; round < rounds && !this.counterexample; round++) {
      await this.advance(openStages(whole).filter((stage) => stage !== whole));
      // Waypoints may be a detour, so the direct proof is never given up.
      if (openStages(whole).length > 0 && !this.counterexample) await this.advance([whole]);
    }
    const { counterexample } = this;
    if (counterexample) return { verdict: "not-equivalent", counterexample };
    if (openStages(whole).length > 0) return { verdict: "undecided" };
    return { verdict: "equivalent", stages: leavesOf(whole).length };
  }

  /** Gives each stage its next round. */
  private async advance(stages: readonly Stage[]): Promise<void> {
    const { pool, signal, log } = this.options;
    const obligations = stages.map((stage) => stage.rest ?? this.obligationOf(stage));
    const large = obligations.filter(({ miter }) => gateCount(miter) >= MIN_PARALLEL_GATES);
    const pieces = large.length === 1 && stages.length === 1 ? piecesOf(large[0].miter) : undefined;
    const workers = pool && (pieces || large.length > 1) ? pool : new WorkerPool(1, signal);
    const results = pieces
      ? [await runRoundInPieces(large[0], pieces, workers)]
      : await workers.map(roundTask, obligations);
    results.forEach((result, index) => {
      const stage = stages[index];
      const left = result.status === "open" ? `, ${gateCount(result.rest.miter)} gates left` : "";
      const round = obligations[index].round + 1;
      log?.(`steps ${stage.from} to ${stage.to}, round ${round}: ${result.status}${left}`);
      stage.isProved = result.status === "proved";
      stage.rest = result.status === "open" ? result.rest : undefined;
      if (result.status === "refuted") this.judgeRefutation(stage, result.inputs);
    });
  }

  private obligationOf({ from, to }: Stage): Obligation {
    const counterexamples = this.whole.rest?.counterexamples ?? [];
    const miter = buildMiter(toGraph(this.chain[from]), toGraph(this.chain[to]), this.dontCare);
    return { miter, round: 0, counterexamples, seed: this.options.seed ?? 1 };
  }

  private judgeRefutation(stage: Stage, inputs: Assignment): void {
    const { chain, whole } = this;
    this.counterexample ??= replay(chain[0], chain[whole.to], this.dontCare, inputs);
    if (this.counterexample) return;
    if (stage === whole) throw new Error("the checker's counterexample does not replay");
    // A waypoint is wrong, which says nothing about the two ends.
    whole.parts = undefined;
  }
}

function halve(stage: Stage): void {
  const { from, to } = stage;
  if (to - from < 2) return;
  const middle = (from + to) >> 1;
  stage.parts = [
    { from, to: middle },
    { from: middle, to },
  ];
}

/** The stages that the proof of this one now rests on. */
function leavesOf(stage: Stage): Stage[] {
  return stage.isProved || !stage.parts ? [stage] : stage.parts.flatMap(leavesOf);
}

function openStages(stage: Stage): Stage[] {
  return leavesOf(stage).filter(({ isProved }) => !isProved);
}
