import { LimitError } from "../base/errors.js";
import { writeDesign } from "../formats/index.js";
import type { Body } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, not, type Graph, type Literal } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import type { Outcome } from "../verify/miter.js";
import { ABC, runAbc } from "./abc.js";
import { anonymous } from "./exchange.js";
import { toolFailure, type ToolLimits } from "./tool.js";
import { YOSYS, runYosys } from "./yosys.js";

type Referee = (left: Graph, right: Graph, limits: ToolLimits) => Promise<Outcome>;

/** Asks a tool whether two bodies agree on the care set. Running out of time gives `unknown`. */
export async function askTool(
  tool: "abc" | "yosys",
  [first, second, dontCare]: readonly [Body, Body, Body?],
  limits: ToolLimits,
): Promise<Outcome> {
  const referee = { abc: askAbc, yosys: askYosys }[tool];
  try {
    return await referee(onCareSet(first, dontCare), onCareSet(second, dontCare), limits);
  } catch (error) {
    if (error instanceof LimitError) return "unknown";
    throw error;
  }
}

/**
 * Neither tool knows our don't-cares, so both sides are made 0 there. A spare input, wired to a
 * spare output, keeps the tools from meeting a circuit without ports.
 */
function onCareSet(body: Body, dontCare?: Body): Graph {
  const builder = new GraphBuilder(body.inputCount + 1);
  const inputs = builder.inputs();
  const spare = inputs.splice(-1);
  const cares = dontCare && builder.append(toGraph(dontCare), inputs).map(not);
  const masked = (literal: Literal, output: number) =>
    builder.and(literal, cares?.[output] ?? TRUE);
  return builder.finish([...builder.append(toGraph(body), inputs).map(masked), ...spare]);
}

const askAbc: Referee = async (left, right, limits) => {
  const { log } = await runAbc({
    ...limits,
    inputs: {
      "left.aig": await writeDesign(anonymous(left), "aiger"),
      "right.aig": await writeDesign(anonymous(right), "aiger"),
    },
    script: `cec -T ${Math.ceil(limits.seconds)} left.aig right.aig`,
  });
  if (log.includes("Networks are equivalent")) return "proved";
  if (/undecided/i.test(log)) return "unknown";
  if (!log.includes("NOT EQUIVALENT")) throw toolFailure(ABC, log);
  return assignmentIn(log.matchAll(/\bx(\d+) ?= ?([01])/g), left.inputCount - 1);
};

const askYosys: Referee = async (left, right, limits) => {
  const { log } = await runYosys({
    ...limits,
    inputs: {
      "left.v": await writeDesign({ ...anonymous(left), name: "left" }, "verilog"),
      "right.v": await writeDesign({ ...anonymous(right), name: "right" }, "verilog"),
    },
    script: [
      "read_verilog left.v right.v",
      "miter -equiv -flatten left right both",
      "hierarchy -top both; opt_merge",
      "sat -prove trigger 0 -show-inputs both",
    ].join("\n"),
  });
  if (log.includes("no model found: SUCCESS!")) return "proved";
  if (!log.includes("model found: FAIL!")) throw toolFailure(YOSYS, log);
  return assignmentIn(log.matchAll(/^ +\\in_x(\d+) +([01]) /gm), left.inputCount - 1);
};

/** Inputs that the tool does not mention do not matter. */
function assignmentIn(values: Iterable<RegExpMatchArray>, inputCount: number): Uint8Array {
  const assignment = new Uint8Array(inputCount + 1);
  for (const [, input, value] of values) assignment[Number(input)] = Number(value);
  return assignment.slice(0, inputCount);
}
