import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

// A shell must work without its history, so a file that cannot be read or written is let be.

const historyFile = (): string => process.env.XORSYN_HISTORY ?? join(homedir(), ".xorsyn_history");

/** The newest line first, as readline has it. */
export function loadHistory(): string[] {
  try {
    return readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(lines: readonly string[]): void {
  try {
    writeFileSync(historyFile(), `${lines.toReversed().join("\n")}\n`, { mode: 0o600 });
  } catch {
    return;
  }
}
