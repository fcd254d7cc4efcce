import type { Verdict } from "../../src/ir/annotations.js";
import type { Design } from "../../src/ir/design.js";
import type { PassContext } from "../../src/manager/pass.js";
import { checkBound, checkEquivalence } from "../../src/verify/check.js";
import { againstSource } from "../../src/verify/comparison.js";
import type { Realisation } from "../../src/reversible/realise.js";
import { circuitToGraph } from "../../src/reversible/to-graph.js";

/** Proves the body against its source, unless that has been done, and the circuit against the body. */
export async function proveCircuit(
  design: Design,
  { circuit, form }: Realisation,
  { seed, pool, signal, log, print }: PassContext,
): Promise<Verdict> {
  const options = { seed, pool, signal, log };
  const comparison = againstSource(design);
  const { errorBound } = design;
  let { verdict } = design.annotations;
  if (verdict === undefined) {
    const { message, stats } = await (errorBound
      ? checkBound(comparison, "the source", errorBound, options)
      : checkEquivalence(comparison, "the source", options));
    print(message);
    verdict = stats.verdict;
  }
  const last = {
    reference: design.body,
    body: circuitToGraph(circuit),
    waypoints: form ? [form] : [],
  };
  const { message, stats } = await checkEquivalence(
    { ...comparison, ...last },
    "the design",
    options,
  );
  if (stats.verdict === "equivalent" || verdict === "not-equivalent") return verdict;
  print(`the reversible circuit is ${message}`);
  return stats.verdict;
}
