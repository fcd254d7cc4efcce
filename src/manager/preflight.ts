import { resolve } from "node:path";
import { InputError } from "../base/errors.js";
import type { Design } from "../ir/design.js";
import type { Files } from "./pass.js";
import { callsOf, filesOf, type Plan } from "./script/plan.js";

/** Files that can tell ahead of time whether a path will do. Both checks throw `InputError`. */
export interface CheckedFiles extends Files {
  checkReadable(path: string): void;
  checkWritable(path: string): void;
}

/** Finds, before any pass runs, a missing design, a missing input or an unwritable output. */
export function preflight(plan: Plan, start: Design, files: CheckedFiles): void {
  let hasDesign = start.source !== undefined;
  const written = new Set<string>();
  for (const call of callsOf(plan)) {
    const { pass, location } = call;
    if (!hasDesign && pass.needs !== "nothing") {
      throw new InputError(`${pass.name} needs a design, and none has been read`, location);
    }
    hasDesign ||= pass.loadsDesign === true;
    for (const path of filesOf(call, "input")) {
      if (!written.has(resolve(path))) files.checkReadable(path);
    }
    for (const path of filesOf(call, "output")) {
      files.checkWritable(path);
      written.add(resolve(path));
    }
  }
}
