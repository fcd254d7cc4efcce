import { gateCount, xorCount, type Graph } from "../ir/graph.js";
import type { Random } from "../logic/random.js";

export interface Annealing {
  readonly kind: "anneal";
  /** The graph is annealed in windows of at most this many gates. */
  readonly windowGates: number;
  /** The starting temperature, in ANDs. */
  readonly heat: number;
  /** Whether the round first wrecks the structure. */
  readonly perturbs?: boolean;
}

/** How one round of the search spends its work. */
export type Strategy = Annealing | { readonly kind: "xor-share" };

export const WHOLE = Infinity;

/** What the statistics call a strategy. */
export function nameOf(strategy: Strategy): string {
  if (strategy.kind !== "anneal") return strategy.kind;
  const { perturbs, windowGates, heat } = strategy;
  const where = windowGates === WHOLE ? "whole" : `windows of ${windowGates}`;
  return `${perturbs ? "perturb and " : ""}anneal ${where} at heat ${heat}`;
}

const MIN_LINEAR_XORS = 30;
/** The share of XORs from which sharing them is worth a round, and from which little else is. */
const XOR_RICH = 0.5;
const NEARLY_LINEAR = 0.95;

function hasXorShare(share: number, graph: Graph): boolean {
  return xorCount(graph) >= Math.max(MIN_LINEAR_XORS, share * gateCount(graph));
}

/** What starting points are first tried with. */
export function heatStrategyFor(graph: Graph): Strategy {
  if (hasXorShare(NEARLY_LINEAR, graph)) return { kind: "xor-share" };
  return { kind: "anneal", windowGates: WHOLE, heat: 0.45 };
}

const forGates =
  (from: number, to: number) =>
  (graph: Graph): boolean =>
    from <= gateCount(graph) && gateCount(graph) < to && !hasXorShare(NEARLY_LINEAR, graph);

// Control logic gains from seeing all of itself; arithmetic from small windows, which are quick to
// prove. Only small graphs cool down from a high heat within a round.
const STRATEGIES: readonly [Strategy, suits: (graph: Graph) => boolean][] = [
  [{ kind: "anneal", windowGates: WHOLE, heat: 0.4 }, forGates(0, Infinity)],
  [{ kind: "anneal", windowGates: 160, heat: 0.4 }, forGates(300, Infinity)],
  [{ kind: "xor-share" }, (graph) => hasXorShare(XOR_RICH, graph)],
  [{ kind: "anneal", windowGates: WHOLE, heat: 0.65 }, forGates(0, 700)],
  [{ kind: "anneal", windowGates: 600, heat: 0.4 }, forGates(900, Infinity)],
  [{ kind: "anneal", windowGates: 60, heat: 0.5 }, forGates(150, Infinity)],
  [{ kind: "anneal", windowGates: WHOLE, heat: 1.1 }, forGates(0, 250)],
  [{ kind: "anneal", windowGates: WHOLE, heat: 0.45, perturbs: true }, forGates(0, 700)],
  [{ kind: "anneal", windowGates: WHOLE, heat: 1.8 }, forGates(0, 100)],
];

/** Every strategy keeps this much credit, as a share of the cost saved per round. */
const BASE_CREDIT = 0.001;
const CREDIT_KEPT = 0.4;

/** Tries each suitable strategy once, then draws them by the square of what they lately saved. */
export class StrategyChooser {
  private readonly credit = new Map<Strategy, number>();

  constructor(private readonly random: Random) {}

  choose(graph: Graph): Strategy {
    const suitable = STRATEGIES.filter(([, suits]) => suits(graph)).map(([strategy]) => strategy);
    const untried = suitable.find((strategy) => !this.credit.has(strategy));
    if (untried) {
      this.credit.set(untried, 0);
      return untried;
    }
    const weights = suitable.map((each) => (BASE_CREDIT + (this.credit.get(each) ?? 0)) ** 2);
    let ticket = this.random.fraction() * weights.reduce((sum, weight) => sum + weight);
    return suitable.find((_, index) => (ticket -= weights[index]) < 0) ?? suitable[0];
  }

  reward(strategy: Strategy, costBefore: number, costAfter: number): void {
    const saved = Math.max(0, costBefore - costAfter) / Math.max(1, costBefore);
    this.credit.set(strategy, CREDIT_KEPT * (this.credit.get(strategy) ?? 0) + saved);
  }
}
