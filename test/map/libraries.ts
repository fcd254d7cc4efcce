import { cmos5, readLibrary } from "../../src/formats/index.js";

/** A genlib from [name, area, formula, delay] rows. A repeated name is a cell of several outputs. */
export function genlibText(rows) {
  const pins = (delay) => `PIN * UNKNOWN 1 999 ${delay} 0 ${delay} 0`;
  return rows
    .map(([name, area, formula, delay = 1]) => `GATE ${name} ${area} ${formula}; ${pins(delay)}\n`)
    .join("");
}

export const libraryOf = (rows) => readLibrary(Buffer.from(genlibText(rows)), "test.genlib");

export const BASIC = [
  ["inv", 1, "Y=!A"],
  ["nand2", 2, "Y=!(A*B)"],
  ["nor2", 2, "Y=!(A+B)", 1.4],
];

export const WIDE = [
  ...BASIC,
  ["invfast", 3, "Y=!A", 0.4],
  ["buf", 1.5, "Y=A"],
  ["nand3", 3, "Y=!(A*B*C)", 1.1],
  ["and2b", 2.5, "Y=!A*B", 1.8],
  ["xor2", 5, "Y=A*!B+!A*B", 1.9],
  ["aoi21", 3, "Y=!(A*B+C)", 1.6],
  ["oai22", 4, "Y=!((A+B)*(C+D))", 2],
  ["mux2", 4.5, "Y=S*A+!S*B", 2.2],
  ["ao32", 5, "Y=A*B*C+D*E", 2.6],
  ["aoi222", 5.5, "Y=!(A*B+C*D+E*F)", 3],
];

export const ADDERS = [
  ...BASIC,
  ["xor2", 5, "Y=A*!B+!A*B", 2],
  ["ha", 5.5, "C=A*B", 1],
  ["ha", 5.5, "S=A*!B+!A*B", 2],
  ["fa", 9, "CO=A*B+A*C+B*C", 2],
  ["fa", 9, "S=A*B*C+A*!B*!C+!A*B*!C+!A*!B*C", 3],
];

export const LIBRARIES = {
  cmos5: cmos5(),
  wide: libraryOf(WIDE),
  adders: libraryOf(ADDERS),
  "NAND alone": libraryOf([["nand3", 3, "Y=!(A*B*C)"]]),
  "a multiplexer alone": libraryOf([["mux2", 4, "Y=S*A+!S*B"]]),
};
