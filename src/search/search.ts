import { gateCount, type Graph } from "../ir/graph.js";
import type { Random } from "../logic/random.js";
import type { WorkerPool } from "../work/pool.js";
import { graphCost } from "../graph/gate-costs.js";
import { WORK_PER_SECOND, type Budget, type Effort } from "../work/budget.js";
import { Convergence } from "../work/convergence.js";
import type { Ledger } from "../work/ledger.js";
import type { Candidate, Problem } from "./problem.js";
import type { Round, RoundResult } from "./round.js";
import roundTask from "./workers/search-round.worker.js";
import { StrategyChooser, nameOf } from "./strategies.js";

/** The work at default effort, which two cores get through in about three seconds. */
export const FULL_WORK = 5.5 * WORK_PER_SECOND;
const ARCHIVE_SIZE = 12;
/** A search ends once this share of its budget has passed without a worthwhile gain. */
const PATIENCE = 0.24;
const WORTHWHILE_GAIN: Record<Effort, number> = { fast: 0.004, default: 0.004, high: 0 };
/** Much of a larger design is registers' multiplexers, which cannot shrink, so half the gain will do. */
const LARGE_GATES = 6000;
/** Sharing XORs saves one gate at long intervals, so its work counts this much against patience. */
const XOR_SHARE_IDLENESS = 0.4;

export interface SearchSettings {
  /** With a deadline, its total is only an estimate, and the clock decides. */
  readonly budget: Budget;
  readonly random: Random;
  readonly pool: WorkerPool;
  readonly ledger: Ledger;
  /** How many rounds run side by side. Results depend on this, and not on the pool's size. */
  readonly lanes: number;
  onProgress?(fraction: number, best: Graph): void;
}

/** The state of one search: its budget, its workers and the cheapest candidates so far. */
export class Search {
  readonly budget: Budget;
  readonly random: Random;
  readonly pool: WorkerPool;
  readonly ledger: Ledger;
  readonly lanes: number;
  private readonly strategies: StrategyChooser;
  private readonly convergence: Convergence;
  /** Cheapest first; of equals, the latest. */
  archive: Candidate[];

  constructor(
    readonly problem: Problem,
    start: Candidate,
    private readonly settings: SearchSettings,
  ) {
    this.budget = settings.budget;
    this.random = settings.random;
    this.pool = settings.pool;
    this.ledger = settings.ledger;
    this.lanes = settings.lanes;
    this.strategies = new StrategyChooser(this.random);
    this.archive = [start];
    // Whoever gives a time asks for all of it to be used.
    const { isTimed, total, effort } = this.budget;
    this.convergence = new Convergence(this.costOf(start), {
      patience: isTimed ? Infinity : PATIENCE * total,
      worthwhileShare: WORTHWHILE_GAIN[effort] / (gateCount(start.graph) >= LARGE_GATES ? 2 : 1),
    });
  }

  get best(): Candidate {
    return this.archive[0];
  }

  get isOver(): boolean {
    return this.budget.exhausted || this.convergence.isReached || gateCount(this.best.graph) === 0;
  }

  /** The work of each lane's next round, if the rest of the budget is not less. */
  affordable(work: number): number {
    const left = this.budget.total * (1 - this.budget.fractionUsed);
    return Math.ceil(Math.min(work, left / this.lanes));
  }

  costOf({ graph }: Pick<Candidate, "graph">): number {
    return graphCost(graph, this.problem.costs);
  }

  ranked(candidates: readonly Candidate[]): Candidate[] {
    return candidates.toSorted((left, right) => this.costOf(left) - this.costOf(right));
  }

  record(candidates: readonly Candidate[]): void {
    this.archive = this.ranked([...candidates, ...this.archive]).slice(0, ARCHIVE_SIZE);
    this.convergence.note(this.costOf(this.best));
    this.report();
  }

  report(): void {
    this.settings.onProgress?.(this.budget.fractionUsed, this.best.graph);
  }

  async run(rounds: readonly Omit<Round, "problem" | "terms" | "seed">[]): Promise<RoundResult[]> {
    const { problem, random, budget } = this;
    const { terms } = budget;
    const tasks = rounds.map((round) => ({ ...round, problem, terms, seed: random.word() }));
    const results = await this.pool.map(roundTask, tasks);
    results.forEach(({ best, seconds }, index) => {
      const { strategy, work } = rounds[index];
      const gain = this.costOf(rounds[index]) - this.costOf({ graph: best });
      this.ledger.record(nameOf(strategy), { work, seconds, gain });
      if (!budget.isTimed) budget.spend(work);
    });
    return results;
  }

  /** Runs each round by a strategy chosen for its graph, and credits that with what it saved. */
  async runChosen(
    rounds: readonly Omit<Round, "problem" | "terms" | "seed" | "strategy">[],
  ): Promise<RoundResult[]> {
    const chosen = rounds.map((round) => ({
      ...round,
      strategy: this.strategies.choose(round.graph),
    }));
    const results = await this.run(chosen);
    chosen.forEach((round, index) => {
      const idleness = round.strategy.kind === "xor-share" ? XOR_SHARE_IDLENESS : 1;
      this.convergence.spend(idleness * round.work);
      const costAfter = this.costOf({ graph: results[index].best });
      this.strategies.reward(round.strategy, this.costOf(round), costAfter);
    });
    return results;
  }
}
