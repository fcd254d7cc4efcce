import type { Library } from "../../ir/library.js";
import { readGenlib } from "./genlib.js";

export const CMOS5_GENLIB = `
GATE zero   0 Y=CONST0;
GATE one    0 Y=CONST1;
GATE buf    4 Y=A;      PIN * NONINV  1 999 1 0 1 0
GATE inv    2 Y=!A;     PIN * INV     1 999 1 0 1 0
GATE nand2  4 Y=!(A*B); PIN * INV     1 999 1 0 1 0
GATE nor2   4 Y=!(A+B); PIN * INV     1 999 1 0 1 0
GATE xor2  10 Y=A*!B+!A*B; PIN * UNKNOWN 1 999 1 0 1 0
GATE xnor2 10 Y=A*B+!A*!B; PIN * UNKNOWN 1 999 1 0 1 0
`;

let library: Library | undefined;

/** Five static CMOS gates, a buffer and constants. Area counts transistors; every delay is 1. */
export function cmos5(): Library {
  return (library ??= readGenlib(CMOS5_GENLIB, { file: "cmos5", warn: () => undefined }));
}
