// What a mapped design still holds that is no library cell, and why.
import type { Design } from "../ir/design.js";
import type { Boundary } from "../ir/ports.js";
import type { OutputFormat } from "./extensions.js";
import { cmos5 } from "./library/cmos5.js";
import { yosysStateCell } from "./yosys/state-cells.js";

const NETLIST_FORMATS: readonly OutputFormat[] = ["verilog", "blif", "json"];
const MAX_NAMES_SHOWN = 8;
const INITIAL_VALUE = "a library cell has no initial value, which --initial-values drop gives up";
const NO_CELL = "no cell of the library fits, or it was loaded after the design";

/** One sentence for each cause. */
export function describeUnmapped(design: Design, format: OutputFormat): string[] {
  const { body, library } = design;
  if (body.kind !== "netlist" || !NETLIST_FORMATS.includes(format)) return [];
  // No placer gets a netlist of the built-in cells, and in BLIF a genlib's gates go with `.latch`.
  const expectsLatches = format === "blif" ? !library?.units : library?.name === cmos5().name;
  const byCause = new Map<string, string[]>();
  for (const boundary of design.boundaries) {
    const cause = causeFor(boundary);
    if (cause === undefined || (expectsLatches && boundary.kind === "latch")) continue;
    const names = byCause.get(cause) ?? [];
    byCause.set(cause, names);
    names.push(boundary.kind === "latch" ? design.inputs[boundary.present].name : boundary.name);
  }
  return Array.from(byCause, ([cause, names]) => {
    const rest = names.length - MAX_NAMES_SHOWN;
    const listed =
      names.slice(0, MAX_NAMES_SHOWN).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
    return `not mapped to cells: ${listed} (${cause})`;
  });
}

function causeFor(boundary: Boundary): string | undefined {
  if (boundary.kind === "latch") {
    if (boundary.clock?.signal === undefined) return "the source gives no clock";
    return boundary.initial === "0" || boundary.initial === "1" ? INITIAL_VALUE : NO_CELL;
  }
  const cell = yosysStateCell(boundary.type);
  if (cell?.kind === "memory") {
    return "a memory becomes flip-flops only from RTL, within --memory-bits, without initial contents, and if the library has one";
  }
  if (cell?.kind === "register" && !cell.isSingleBit)
    return "run Yosys's techmap on a register of several bits";
  return cell && (boundary.attributes.some(([name]) => name === "init") ? INITIAL_VALUE : NO_CELL);
}
