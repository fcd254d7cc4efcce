import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** Between Yosys and us may be a shell, a wrapper and a package runner with its own shell. */
const MAX_ANCESTORS = 6;
const QUIET_FLAG = /^(-[A-Za-z]*[qv]|--quiet|--verbose)/;

/**
 * Whether the Yosys that started us runs with `-q` or `-v`, and so shows nothing that we print.
 * Where the system does not tell, it may.
 */
export function yosysMayHideOutput(): boolean {
  try {
    let ancestor = process.ppid;
    for (let step = 0; step < MAX_ANCESTORS && ancestor > 1; step++) {
      const [program, ...words] = readFileSync(`/proc/${ancestor}/cmdline`, "utf8").split("\0");
      if (basename(program).includes("yosys")) return words.some((word) => QUIET_FLAG.test(word));
      ancestor = Number(
        /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${ancestor}/status`, "utf8"))?.[1],
      );
    }
    return false;
  } catch {
    return true;
  }
}
