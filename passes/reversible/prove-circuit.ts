import type { Design } from "../../src/ir/design.js";
import type { PassContext } from "../../src/manager/pass.js";
import type { RunReport } from "../../src/manager/run-report.js";
import type { Realisation } from "../../src/reversible/realise.js";
import { circuitToGraph } from "../../src/reversible/to-graph.js";
import { checkComparison } from "../../src/verify/check.js";

/** Has the body proved against its source, and proves the circuit against the body. */
export async function proveCircuit(
  design: Design,
  { circuit, form }: Realisation,
  { seed, pool, signal, log, print, prove }: PassContext,
): Promise<RunReport["verdict"]> {
  const { body, inputs, outputs, dontCare } = design;
  const first = await prove({ body });
  const { verdict } = first.stats;
  if (verdict !== design.annotations.verdict) print(first.message);
  const waypoints = form ? [form] : [];
  const { message, stats } = await checkComparison(
    { reference: body, body: circuitToGraph(circuit), waypoints, inputs, outputs, dontCare },
    "the design",
    { seed, pool, signal, log },
  );
  if (stats.verdict === "equivalent" || verdict === "not-equivalent") return verdict;
  print(`the reversible circuit is ${message}`);
  return stats.verdict;
}
