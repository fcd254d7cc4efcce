import { readFileSync, writeFileSync } from "node:fs";
import { range } from "../../src/base/arrays.js";
import { cmos5, readDesign, readLibrary } from "../../src/formats/index.js";
import type { Cell } from "../../src/ir/library.js";
import { getBit } from "../../src/logic/bits.js";
import { scratch } from "./harness.js";

export const OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

function sumOfMinterms({ inputs, outputs: [{ table }] }: Cell): string {
  if (inputs.length === 0) return `CONST${getBit(table, 0)}`;
  return range(2 ** inputs.length)
    .filter((minterm) => getBit(table, minterm))
    .map((minterm) =>
      inputs.map(({ name }, pin) => ((minterm >> pin) & 1 ? name : `!${name}`)).join("*"),
    )
    .join("+");
}

/** The built-in library as a genlib file, for ABC. Returns its path. */
export function writeCmos5(): string {
  const gates = cmos5().cells.map((cell) => {
    const pins = cell.inputs.length > 0 ? " PIN * UNKNOWN 1 999 1 0 1 0" : "";
    return `GATE ${cell.name} ${cell.area} ${cell.outputs[0].name}=${sumOfMinterms(cell)};${pins}\n`;
  });
  const path = scratch("genlib");
  writeFileSync(path, gates.join(""));
  return path;
}

const isBuffer = ({ inputs, outputs }: Cell): boolean =>
  inputs.length === 1 && (outputs[0].table[0] & 0b11) === 0b10;

/** The area of a written netlist as the peers' figures count it. */
export async function areaWithoutBuffers(
  netlistFile: string,
  libraryFile: string,
): Promise<number> {
  const library = readLibrary(readFileSync(libraryFile), libraryFile);
  const { body } = await readDesign(readFileSync(netlistFile), netlistFile, { library });
  if (body.kind !== "netlist") throw new Error(`${netlistFile} is not a netlist`);
  const cells = Array.from(body.cellIndex, (index) => body.cells[index]);
  return cells.reduce((area, cell) => area + (isBuffer(cell) ? 0 : cell.area), 0);
}
