// A file is proved before it is written: its bytes are read as any other file's would be, and what
// they hold is compared with the design. The design's own proof then reaches the file.
import { InputError, LimitError } from "../../base/errors.js";
import type { OutputFormat } from "../../formats/extensions.js";
import { readDesign, writeDesign } from "../../formats/index.js";
import type { Format } from "../../formats/plugin-format.js";
import { latchesOf } from "../../formats/writing.js";
import { createDesign, type Body, type Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import type { PortMatch } from "../../ir/match-ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { againstDesign } from "../comparison.js";
import { prove, type ProofOptions } from "../prove.js";
import { Discrepancy, matchInterfaces, type CircuitFormat } from "./interface.js";

interface ReadBackOptions extends Pick<ProofOptions, "seed" | "pool" | "signal"> {
  readonly warn: (message: string) => void;
}

const isCircuit = (format: OutputFormat | Format): format is CircuitFormat | Format =>
  format !== "dot" && format !== "svg" && format !== "qasm";

/** A plugin's format must keep what BLIF does: each bit's name, and latches with their clocks. */
const standardOf = (format: CircuitFormat | Format): CircuitFormat =>
  typeof format === "string" ? format : "blif";

/** Throws if the bytes are not the design. Gives false, with a warning, if a limit is reached. */
export async function readBack(
  content: string | Uint8Array,
  design: Design,
  format: OutputFormat | Format,
  file: string,
  { seed, pool, signal, warn }: ReadBackOptions,
): Promise<boolean> {
  if (!isCircuit(format)) return true;
  try {
    const copy = await readCopy(content, design, format, file);
    const { match, losses } = matchInterfaces(design, copy, standardOf(format));
    await proveSameLogic(design, copy, match, { seed, pool, signal });
    for (const loss of losses) warn(`${file}: ${loss}`);
    return true;
  } catch (error) {
    if (error instanceof LimitError) {
      warn(`${file} could not be read back and proved: ${error.reason}`);
      return false;
    }
    if (!(error instanceof Discrepancy || error instanceof InputError)) throw error;
    const message = `${file} is not written, since it would not read back as the design`;
    throw new Error(`${message}: ${error.message}`, { cause: error });
  }
}

/** Throws an `InputError` if the format cannot hold these ports and boundaries, whatever the logic. */
export async function checkFormatHolds(
  design: Design,
  format: OutputFormat | Format,
  file: string,
): Promise<void> {
  const isPlain =
    design.boundaries.length === 0 &&
    ![...design.inputs, ...design.outputs].some(({ inout }) => inout);
  if (format === "qasm" && design.boundaries.length > 0) {
    throw new InputError("OpenQASM cannot hold registers, memories or foreign cells", { file });
  }
  if (!isCircuit(format) || format === "ir" || isPlain) return;
  // A plugin's writer may take only the kind of body that the script has yet to make.
  if (typeof format === "object") return;
  const shell = withoutLogic(design);
  try {
    const copy = await readCopy(await writeDesign(shell, format), shell, format, file);
    matchInterfaces(shell, copy, format);
  } catch (error) {
    if (!(error instanceof Discrepancy || error instanceof InputError)) throw error;
    const reason =
      error instanceof InputError
        ? error.reason
        : `this format would not keep the design: ${error.message}`;
    throw new InputError(reason, { file });
  }
}

/** Only the latches' clocks stay, since some formats hold just one. */
function withoutLogic(design: Design): Design {
  const { name, inputs, outputs, boundaries, library } = design;
  const clocks = new Set(latchesOf(design).flatMap(({ clock }) => clock?.signal ?? []));
  const builder = new GraphBuilder(inputs.length);
  const literals = clocks.size > 0 ? builder.append(toGraph(design.body)) : [];
  const body = builder.finish(
    outputs.map((_, output) => (clocks.has(output) ? literals[output] : FALSE)),
  );
  return createDesign({ name, inputs, outputs, boundaries, library, body });
}

function readCopy(
  content: string | Uint8Array,
  design: Design,
  format: CircuitFormat | Format,
  file: string,
): Promise<Design> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const options = { library: libraryOf(design), withoutYosys: true, keepStorage: true };
  return readDesign(bytes, file, { ...options, format: format === "aag" ? "aiger" : format });
}

/** A netlist keeps its cells when its library is replaced, or was never loaded. */
function libraryOf({ body, library }: Design): Library | undefined {
  if (body.kind !== "netlist") return library;
  const used = new Set(body.cells.map(({ name }) => name));
  const others = library?.cells.filter(({ name }) => !used.has(name)) ?? [];
  return { name: "", opaqueCells: [], ...library, cells: [...body.cells, ...others] };
}

async function proveSameLogic(
  design: Design,
  copy: Design,
  match: PortMatch,
  options: ProofOptions,
): Promise<void> {
  const alone = (whole: Design, body: Body): Design => ({
    ...whole,
    body,
    source: body,
    waypoints: [],
  });
  const requireEqual = async (own: Body, read: Body, complaint: string): Promise<void> => {
    const other = { ...alone(copy, read), dontCare: undefined };
    const { reference, body, dontCare, outputs } = againstDesign(alone(design, own), other, match);
    const proof = await prove(reference, body, { ...options, dontCare });
    if (proof.verdict === "undecided") throw new LimitError("the proof reached its limit");
    if (proof.verdict === "equivalent") return;
    throw new Discrepancy(
      `${outputs[proof.counterexample.differences[0].output].name} ${complaint}`,
    );
  };
  await requireEqual(design.body, copy.body, "has another function");
  if (!copy.dontCare) return;
  const nowhere = new GraphBuilder(design.inputs.length).finish(design.outputs.map(() => FALSE));
  await requireEqual(nowhere, copy.dontCare, "has don't-cares that the source does not allow");
}
