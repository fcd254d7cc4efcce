// The timing of a finished netlist, as summaries and reports give it.
import { minBy, range } from "../base/arrays.js";
import { formatNumber } from "../base/numbers.js";
import { setsDeadline } from "../ir/constraints.js";
import type { Design } from "../ir/design.js";
import { hasDelayTables } from "../ir/library.js";
import { netlistDelay, type Netlist } from "../ir/netlist.js";
import { Surroundings } from "./environment-of.js";
import type { Environment } from "./environment.js";
import { violationsOf, type Violation } from "./rules.js";
import { timerThrough } from "./through-passages.js";
import type { Timer } from "./timer.js";

export class TimingAnalysis {
  /** The longest path that is not false, with its input delay and set-up time. */
  readonly delay: number;
  /** Absent unless some path has a deadline. */
  readonly slack?: number;
  readonly isByTables: boolean;
  /** Made on first use: a netlist with fixed delays and no deadline has figures without them. */
  private parts?: { surroundings: Surroundings; environment: Environment; timer: Timer };

  constructor(readonly design: Design<Netlist>) {
    const { body, library, objective } = design;
    const hasDeadline = objective?.maxDelay !== undefined || setsDeadline(objective?.constraints);
    const slack = hasDeadline ? this.timer.slack() : Infinity;
    if (slack < Infinity) this.slack = rounded(slack);
    this.isByTables = hasDelayTables(library ?? body);
    if (!this.isByTables) this.delay = netlistDelay(body);
    else this.delay = rounded((hasDeadline ? this.timerOfLongestPath() : this.timer).delay());
  }

  get surroundings(): Surroundings {
    return this.made().surroundings;
  }

  /** Against the constraints, or without any against a required time of 0. */
  get timer(): Timer {
    return this.made().timer;
  }

  /** The slack of every output of the logic at which a timed path ends. */
  endSlacks(): { output: number; slack: number }[] {
    return range(this.design.outputs.length)
      .map((output) => ({ output, slack: rounded(this.timer.outputSlack(output)) }))
      .filter(({ slack }) => slack < Infinity);
  }

  violations(): Violation[] {
    const { constraints, maxFanout } = this.design.objective ?? {};
    return constraints || maxFanout !== undefined ? violationsOf(this.timer) : [];
  }

  private made(): NonNullable<TimingAnalysis["parts"]> {
    if (this.parts) return this.parts;
    const { design } = this;
    const surroundings = new Surroundings(design, design.library, design.objective ?? {});
    const environment = surroundings.environment();
    const timer = timerThrough(surroundings.passages, design.body, environment);
    return (this.parts = { surroundings, environment, timer });
  }

  private timerOfLongestPath(): Timer {
    const { surroundings, environment } = this.made();
    const groups = surroundings.groupsForDelay();
    return timerThrough(surroundings.passages, this.design.body, { ...environment, groups });
  }
}

/** To a millionth of the unit, which drops the noise of sums. */
const rounded = (time: number): number => Number(time.toFixed(6)) + 0;

const known = new WeakMap<Netlist, TimingAnalysis>();

/** The same netlist is asked about after every pass, so its last analysis is kept. */
export function analyseTiming(design: Design<Netlist>): TimingAnalysis {
  const last = known.get(design.body);
  const parts = ["library", "objective", "boundaries", "inputs", "outputs"] as const;
  if (last && parts.every((part) => last.design[part] === design[part])) return last;
  const analysis = new TimingAnalysis(design);
  known.set(design.body, analysis);
  return analysis;
}

/** One sentence for each kind of constraint that the netlist does not meet. */
export function unmetConstraints(analysis: TimingAnalysis): string[] {
  const { slack = 0 } = analysis;
  const count = (length: number, noun: string): string =>
    `${length} ${noun}${length === 1 ? "" : "s"}`;
  const late = slack < 0 ? analysis.endSlacks().filter((end) => end.slack < 0) : [];
  const violations = analysis.violations();
  return [
    ...(slack < 0
      ? [`slack is negative at ${count(late.length, "endpoint")}, at worst ${formatNumber(slack)}`]
      : []),
    ...[...new Set(violations.map(({ rule }) => rule))].map((rule) => {
      const nets = violations.filter((violation) => violation.rule === rule);
      const { value, limit } = minBy(nets, (net) => net.limit / net.value);
      const worst = `${formatNumber(value)} against ${formatNumber(limit)}`;
      return `${rule} is past its limit on ${count(nets.length, "net")}, at worst ${worst}`;
    }),
  ];
}
