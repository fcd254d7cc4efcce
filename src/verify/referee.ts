import { LimitError } from "../base/errors.js";
import { writeDesign } from "../formats/index.js";
import type { Body } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, not, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import type { Outcome } from "./miter.js";
import { ABC, runAbc } from "../external/abc.js";
import { anonymous } from "../external/exchange.js";
import { toolFailure, type ToolLimits } from "../external/tool.js";
import { YOSYS, runYosys } from "../external/yosys.js";

/** Asks a tool whether two bodies agree on the care set. Running out of time gives `unknown`. */
export async function askTool(
  tool: "abc" | "yosys",
  bodies: readonly [first: Body, second: Body, dontCare?: Body],
  limits: ToolLimits,
): Promise<Outcome> {
  try {
    return await { abc: askAbc, yosys: askYosys }[tool](difference(...bodies), limits);
  } catch (error) {
    if (error instanceof LimitError) return "unknown";
    throw error;
  }
}

/**
 * One output, which is 1 wherever the bodies differ and it matters: neither tool knows our
 * don't-cares. A spare last input keeps them from meeting a circuit without any.
 */
function difference(first: Body, second: Body, dontCare?: Body): Graph {
  const builder = new GraphBuilder(first.inputCount + 1);
  const outputsOf = (body: Body) => builder.append(toGraph(body), builder.inputs().slice(0, -1));
  const [seconds, cares] = [outputsOf(second), dontCare && outputsOf(dontCare).map(not)];
  const differences = outputsOf(first).map((literal, output) =>
    builder.and(builder.xor(literal, seconds[output]), cares?.[output] ?? TRUE),
  );
  return builder.finish([builder.orAll(differences)]);
}

async function askAbc(differs: Graph, limits: ToolLimits): Promise<Outcome> {
  const never = new GraphBuilder(differs.inputCount).finish([FALSE]);
  const { log } = await runAbc({
    ...limits,
    inputs: {
      "differs.aig": await writeDesign(anonymous(differs), "aiger"),
      "never.aig": await writeDesign(anonymous(never), "aiger"),
    },
    // ABC shows a counterexample on the inputs that its first network reads.
    script: `cec -T ${Math.ceil(limits.seconds)} differs.aig never.aig`,
  });
  if (log.includes("Networks are equivalent")) return "proved";
  if (/undecided/i.test(log)) return "unknown";
  if (!log.includes("NOT EQUIVALENT")) throw toolFailure(ABC, log);
  return assignmentIn(log.matchAll(/\bx(\d+)=([01])/g), differs);
}

async function askYosys(differs: Graph, limits: ToolLimits): Promise<Outcome> {
  const { log } = await runYosys({
    ...limits,
    inputs: { "differs.v": await writeDesign(anonymous(differs), "verilog") },
    script: "read_verilog differs.v; sat -prove y0 0 -show-inputs",
  });
  if (log.includes("no model found: SUCCESS!")) return "proved";
  if (!log.includes("model found: FAIL!")) throw toolFailure(YOSYS, log);
  return assignmentIn(log.matchAll(/^ +\\x(\d+) +([01]) /gm), differs);
}

/** Inputs that the tool does not mention do not matter. */
function assignmentIn(values: Iterable<RegExpMatchArray>, { inputCount }: Graph): Uint8Array {
  const assignment = new Uint8Array(inputCount);
  for (const [, input, value] of values) assignment[Number(input)] = Number(value);
  return assignment.slice(0, -1);
}
