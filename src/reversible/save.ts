import { writeQasm } from "../formats/qasm.js";
import type { Design } from "../ir/design.js";
import type { PassContext, PassResult } from "../manager/pass.js";
import { circuitFigures } from "./circuit.js";
import { proveCircuit } from "./prove.js";
import { realise } from "./realise.js";

/** Writes the design's reversible circuit, or a new one, unless the proof finds it wrong. */
export async function saveQasm(
  design: Design,
  file: string,
  context: PassContext,
): Promise<PassResult> {
  const { reversible } = design.annotations;
  const realisation = reversible
    ? { circuit: reversible }
    : await realise(design, { routings: ["none"] }, context);
  const verdict = await proveCircuit(design, realisation, context);
  if (verdict !== "not-equivalent") {
    await context.files.write(file, writeQasm(design, realisation.circuit));
  }
  return { stats: { ...circuitFigures(realisation.circuit), verdict } };
}
