import type { SourceLocation } from "../../base/errors.js";
import { splitCommands } from "./commands.js";

/** What the file of Yosys's `-constr` says of every input and every output. */
export interface PortConditions {
  driver?: { readonly cell: string; readonly pin?: string; readonly location: SourceLocation };
  loadFemtofarads?: number;
  /** The lines that say anything else. ABC passes over them too, and some flows hand it an SDC. */
  readonly unused: SourceLocation[];
}

export function parseConstraintFile(text: string, file: string): PortConditions {
  const conditions: PortConditions = { unused: [] };
  for (const { words, location } of splitCommands(text, file)) {
    const [name, value = "-"] = words;
    if (name === "set_driving_cell" && !value.startsWith("-")) {
      const [cell, pin] = value.split("/");
      conditions.driver = { cell, pin, location };
    } else if (name === "set_load" && words.length === 2 && Number(value) >= 0) {
      conditions.loadFemtofarads = Number(value);
    } else {
      conditions.unused.push(location);
    }
  }
  return conditions;
}
