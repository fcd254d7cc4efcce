// What the passes that run a flow have in common.
import { formatNumber } from "../../src/base/numbers.js";
import type { Flow } from "../../src/flow/flow.js";
import { REBUILDER_KIND, type Rebuilder } from "../../src/flow/rebuilders.js";
import type { Design } from "../../src/ir/design.js";
import { andCount, gateCount } from "../../src/ir/graph.js";
import { objectiveOf } from "../../src/ir/objective.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import type { PassContext, PassResult } from "../../src/manager/pass.js";
import { Budget, EFFORTS } from "../../src/work/budget.js";
import { Ledger, type Tally } from "../../src/work/ledger.js";
import { withStopFlag } from "../../src/work/stop-flag.js";
import { OBJECTIVE_OPTIONS } from "./objective.js";
import { PROBABILITY_OPTIONS, inputProbabilities } from "./probabilities.js";

const SECONDS = { min: 0, max: 2_000_000 };

export const FLOW_OPTIONS = {
  ...OBJECTIVE_OPTIONS,
  effort: option.withDefault(
    "default",
    option.choice("fast hardly searches; high does eight times the default work", EFFORTS),
  ),
  time: option.optional(option.number("search for this many seconds; results then vary", SECONDS)),
  jobTime: option.optional(
    option.number("the same for the whole job, counted from its start", SECONDS),
  ),
  ...PROBABILITY_OPTIONS,
};

/**
 * Runs a flow under the options, and adds its strategies to the log and the statistics. Of the
 * job's time it takes `shareOfJob` of what is left.
 */
export async function runFlow(
  design: Design,
  options: Partial<OptionValues<typeof FLOW_OPTIONS>> & { readonly maxFanout?: number },
  context: PassContext,
  stages: (flow: Flow) => Promise<PassResult>,
  shareOfJob = 1,
): Promise<PassResult> {
  const { effort = "default", time = Infinity, jobTime = Infinity } = options;
  const now = Date.now();
  const left = Math.min(1000 * time, shareOfJob * (context.jobStartedAt + 1000 * jobTime - now));
  const deadline = left === Infinity ? undefined : now + left;
  const objective = objectiveOf(design, options);
  const [count, unit] = objective.goal === "ands" ? [andCount, "ANDs"] : [gateCount, "nodes"];
  const ledger = new Ledger();
  const signal = AbortSignal.any([context.finishEarly, context.signal]);
  const result = await withStopFlag(signal, async (stop) =>
    stages({
      objective,
      budget: new Budget(Infinity, { effort, deadline, stop }),
      probabilities: await inputProbabilities(design.inputs, options, context.files),
      seed: context.seed,
      pool: context.pool,
      ledger,
      rebuilders: context.extensions(REBUILDER_KIND) as readonly Rebuilder[],
      warn: (message) => context.warn(message),
      onProgress: (fraction, best) =>
        context.progress({ fraction, ...(best && { best: count(best), unit }) }),
    }),
  );
  const strategies = ledger.tallies;
  for (const tally of strategies) context.log(describeTally(tally));
  return { ...result, stats: { ...result.stats, strategies } };
}

function describeTally({ strategy, runs, work, seconds, gain }: Tally): string {
  const figures = [
    `runs ${runs}`,
    ...(work > 0 ? [`work ${work.toExponential(1)}`] : []),
    `gain ${formatNumber(gain)}`,
  ];
  return `${seconds.toFixed(2).padStart(6)} s    ${strategy}: ${figures.join(", ")}`;
}
