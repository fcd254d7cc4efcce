import { WorkerPool } from "../../work/pool.js";
import { EFFORT_SCALE, type Effort } from "../../work/budget.js";
import type { Route } from "../convert.js";
import type { Heuristic } from "../engines/index.js";
import type { ShardChoice } from "../exact/optimum.js";
import type { Radix } from "../forms/form.js";

export const ENGINES = [
  "auto",
  "exact",
  "tabu",
  "ga",
  "annealing-ga",
  "predatory-ga",
  "swarm",
  "nsga2",
] as const satisfies readonly ("auto" | "exact" | "nsga2" | Heuristic)[];

/** How to search for a Reed-Muller form. */
export interface SearchOptions {
  readonly form?: "fprm" | "mprm";
  readonly dual?: boolean;
  /** Each output may be built as its complement. */
  readonly outputPhase?: boolean;
  /** Use this polarity, and search only what else is free. */
  readonly polarity?: Uint8Array;
  readonly route?: Route;
  readonly engine?: (typeof ENGINES)[number];
  readonly population?: number;
  readonly generations?: number;
  readonly effort?: Effort;
  readonly seed?: number;
  readonly shard?: ShardChoice;
  readonly pool?: WorkerPool;
  /** Told how far an exact search has come. Returning `false` ends it, and a heuristic takes over. */
  readonly proceed?: (fraction: number) => boolean;
}

/** The most work, and diagram nodes, for `auto` at default effort and for `exact`. */
const AUTO = { work: 8e9, enumeration: 4e9, filling: 5e8, nodes: 1 << 19 };
const EXACT = { work: 4e12, enumeration: 1e11, filling: 1e10, nodes: 1 << 22 };
const HEURISTIC_WORK = 1.5e9;

/** The options with their defaults, and the budgets that follow from them. */
export function settingsOf(options: SearchOptions) {
  const { effort = "default", seed = 1, pool = new WorkerPool(1), proceed = () => true } = options;
  const engine = options.shard ? "exact" : (options.engine ?? "auto");
  const scale = EFFORT_SCALE[effort];
  const radix: Radix = options.form === "mprm" ? 3 : 2;
  return {
    ...options,
    ...{ engine, seed, pool, proceed, radix },
    triesExact: engine === "auto" || engine === "exact",
    exactWork: engine === "exact" ? EXACT.work : scale * AUTO.work,
    maxNodes: engine === "exact" ? EXACT.nodes : Math.min(EXACT.nodes, scale * AUTO.nodes),
    work: scale * HEURISTIC_WORK,
    /** For scoring every point, or sweeping a cost other than terms. */
    enumerationWork: engine === "exact" ? EXACT.enumeration : scale * AUTO.enumeration,
    /** The same over don't-cares, for terms. A shard must decide as a single process would. */
    fillingWork: options.engine === "exact" ? EXACT.filling : scale * AUTO.filling,
  } as const;
}

export type Settings = ReturnType<typeof settingsOf>;
