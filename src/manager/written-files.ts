import { resolve } from "node:path";
import type { Design } from "../ir/design.js";
import { checkFormatHolds } from "../verify/read-back/read-back.js";
import { filesOf, type Call } from "./script/plan.js";

/** Refuses, before any search, an output that these calls could not write the design to. */
export async function checkFormatsAhead(calls: readonly Call[], design: Design): Promise<void> {
  for (const [index, call] of calls.entries()) {
    if (call.pass.loadsDesign) return;
    const format = call.pass.writes?.(call.options);
    if (format && index > 0) await checkFormatHolds(design, format, filesOf(call, "output")[0]);
  }
}

/** The circuit files of a run, each with the design that it holds. */
export class WrittenCircuits {
  /** The design is absent once something else has been written over the file. */
  private readonly circuits = new Map<string, { file: string; design?: Design }>();

  note({ pass, options }: Call, design: Design, paths: readonly string[]): void {
    const format = pass.writes?.(options);
    // A saved design carries its own source and verdict, and a picture is no circuit.
    const isCircuit =
      format !== undefined && format !== "ir" && format !== "dot" && format !== "svg";
    for (const file of paths) {
      const isOverwritten = this.circuits.has(resolve(file)) && file !== "-";
      if (isCircuit) this.circuits.set(resolve(file), { file, design });
      else if (isOverwritten) this.circuits.set(resolve(file), { file });
    }
  }

  list(): { file: string; design?: Design }[] {
    return [...this.circuits.values()];
  }
}
