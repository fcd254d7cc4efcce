import { writeQasm } from "../../src/formats/qasm.js";
import type { Design } from "../../src/ir/design.js";
import type { PassContext, PassResult } from "../../src/manager/pass.js";
import { circuitFigures } from "../../src/reversible/circuit.js";
import { proveCircuit } from "../reversible/prove-circuit.js";
import { realise } from "../../src/reversible/realise.js";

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
