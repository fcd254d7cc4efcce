import { gateCount, type Graph } from "../../ir/graph.js";
import type { Random } from "../../logic/random.js";

/** How one round of the search spends its work. */
export interface Strategy {
  /** The graph is annealed in windows of at most this many gates. */
  readonly windowGates: number;
  /** The starting temperature, in ANDs. */
  readonly heat: number;
  /** Whether the round first wrecks the structure. */
  readonly perturbs?: boolean;
}

export const WHOLE = Infinity;

// Control logic gains from seeing all of itself; arithmetic from small windows, which are quick to
// prove. Only small graphs cool down from a high heat within a round.
const STRATEGIES: readonly (Strategy & { readonly suits: readonly [from: number, to: number] })[] =
  [
    { windowGates: WHOLE, heat: 0.4, suits: [0, Infinity] },
    { windowGates: 160, heat: 0.4, suits: [300, Infinity] },
    { windowGates: WHOLE, heat: 0.65, suits: [0, 700] },
    { windowGates: 600, heat: 0.4, suits: [900, Infinity] },
    { windowGates: 60, heat: 0.5, suits: [150, Infinity] },
    { windowGates: WHOLE, heat: 1.1, suits: [0, 250] },
    { windowGates: WHOLE, heat: 0.45, perturbs: true, suits: [0, 700] },
    { windowGates: WHOLE, heat: 1.8, suits: [0, 100] },
  ];

/** Every strategy keeps this much credit, as a share of the cost saved per round. */
const BASE_CREDIT = 0.001;
const CREDIT_KEPT = 0.4;

/** Tries each suitable strategy once, then draws them in proportion to what they lately saved. */
export class StrategyChooser {
  private readonly credit = new Map<Strategy, number>();

  constructor(private readonly random: Random) {}

  choose(graph: Graph): Strategy {
    const gates = gateCount(graph);
    const suitable = STRATEGIES.filter(({ suits: [from, to] }) => from <= gates && gates < to);
    const untried = suitable.find((strategy) => !this.credit.has(strategy));
    if (untried) {
      this.credit.set(untried, 0);
      return untried;
    }
    const weights = suitable.map((strategy) => BASE_CREDIT + (this.credit.get(strategy) ?? 0));
    let ticket = this.random.fraction() * weights.reduce((sum, weight) => sum + weight);
    return suitable.find((_, index) => (ticket -= weights[index]) < 0) ?? suitable[0];
  }

  reward(strategy: Strategy, costBefore: number, costAfter: number): void {
    const saved = Math.max(0, costBefore - costAfter) / Math.max(1, costBefore);
    this.credit.set(strategy, CREDIT_KEPT * (this.credit.get(strategy) ?? 0) + saved);
  }
}
