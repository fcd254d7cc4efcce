// The entry point of the bundle behind both bins.
import { standInForAbc } from "./abc/stand-in.js";
import { runProgram } from "./exit.js";
import { runCommandLine } from "./program.js";

export const xorsyn = (words: string[]): Promise<void> => runProgram(() => runCommandLine(words));

export const xorsynAbc = (words: string[]): Promise<void> => runProgram(() => standInForAbc(words));
