import { writeQasm } from "../../src/formats/qasm.js";
import type { Design } from "../../src/ir/design.js";
import type { PassContext, PassResult } from "../../src/manager/pass.js";
import { circuitFigures } from "../../src/reversible/circuit.js";
import { proveCircuit } from "../reversible/prove-circuit.js";
import { realise } from "../../src/reversible/realise.js";
import { checkWrittenQasm } from "../../src/verify/read-back/qasm.js";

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
    const text = writeQasm(design, realisation.circuit);
    checkWrittenQasm(text, realisation.circuit, file);
    await context.files.write(file, text);
  }
  return { stats: { ...circuitFigures(realisation.circuit), verdict } };
}
