import { annotate, withBody, type Design } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { definePass, type PassContext, type PassResult } from "../../src/manager/pass.js";
import { reedMullerCones } from "../../src/reed-muller/cones.js";
import { tooLargeToList } from "../../src/reed-muller/convert.js";
import { coverToKeep, resolveCosts } from "./cost-options.js";
import { meetCosts } from "./meet-costs.js";
import { frontCsv } from "../../src/reed-muller/pareto/table.js";
import { OPTIONS, asksForWhole, searchOptionsOf, type Options } from "./polarity-search-options.js";

export const polaritySearch = definePass({
  name: "polarity-search",
  summary: "find the best Reed-Muller form",
  description:
    "On a cover, gives the cheapest form with one polarity for all outputs; `optimal` says whether " +
    "that is proved. On a graph or netlist, tries that form for each small cone and keeps it where " +
    "it saves nodes; `--whole`, a polarity, a shard, output phases, a heuristic or another cost convert the " +
    "entire design instead. A form too large to list is counted, and the body stays as it is.",
  needs: "design",
  options: OPTIONS,
  run(design, options, context) {
    const whole = design.body.kind === "cover" || asksForWhole(options);
    return whole ? searchWhole(design, options, context) : searchCones(design, options);
  },
});

function searchCones(design: Design, { form, dual, coneInputs }: Options): PassResult {
  const before = toGraph(design.body);
  const after = reedMullerCones(before, {
    radix: form === "mprm" ? 3 : 2,
    dual,
    maxLeaves: coneInputs,
  });
  return {
    design: withBody(design, after),
    stats: { saved: gateCount(before) - gateCount(after) },
  };
}

async function searchWhole(
  design: Design,
  options: Options,
  context: PassContext,
): Promise<PassResult> {
  const { seed, pool, finishEarly } = context;
  const subject = {
    ...design,
    dontCare: options.dontCares === "use" ? design.dontCare : undefined,
  };
  const objective = await resolveCosts(subject, options, context);
  const proceed = (fraction: number): boolean => {
    context.progress({ fraction });
    return !finishEarly.aborted;
  };
  const search = { ...searchOptionsOf(options, design.inputs.length), seed, pool, proceed };
  const { result, stats, lines } = await meetCosts(subject, objective, search);
  for (const line of lines) context.print(line);
  if (options.frontCsv && stats.front)
    await context.files.write(options.frontCsv, await frontCsv(stats.front));

  if (!result.cover) {
    const unlistedForm = tooLargeToList(result);
    context.warn(`${unlistedForm}: the design stays as it is`);
    return { design: annotate(design, { unlistedForm }), stats };
  }
  const next = withBody(design, coverToKeep(objective, result.cover));
  if (!options.shard) return { design: next, stats };
  const {
    form,
    dual,
    outputPhase,
    cost = "terms",
    dontCares,
    probabilities,
    probabilityFile,
  } = options;
  const described = JSON.stringify({
    form,
    dual,
    outputPhase,
    cost,
    dontCares,
    probabilities,
    probabilityFile,
  });
  return {
    design: annotate(next, { shard: { ...options.shard, search: described, cost: result.rank } }),
    stats,
  };
}
