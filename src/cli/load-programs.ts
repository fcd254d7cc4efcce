// Compiling the bundle takes as long as a small job, so the build keeps V8's bytecode of it. Node 20
// accepts that only for a script, so the bundle is one, and is given what a module would have.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { packagePath } from "../base/package-path.js";
import type * as programs from "./programs.js";

const BUNDLE = packagePath("dist", "programs", "bundle.cjs");

/** V8 cannot tell all of Node's patched builds apart, so the name does. */
export const CODE_CACHE = `${BUNDLE}.${process.version}-${process.platform}-${process.arch}.cache`;

/** With no cache, or one that V8 rejects, the script is compiled as usual. */
export function compilePrograms(): Script {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  return new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
}

export function loadPrograms(script = compilePrograms()): typeof programs {
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  return script.runInThisContext()(createRequire(BUNDLE), importModule, import.meta.url);
}
