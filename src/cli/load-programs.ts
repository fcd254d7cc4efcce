// Compiling the bundle takes as long as a small job, so the build keeps V8's bytecode of it. Node 20
// accepts that only for a script, so the bundle is one, and is given what a module would have.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { packagePath } from "../base/package-path.js";
import type * as programs from "./programs.js";

const BUNDLE = packagePath("dist", "programs", "bundle.cjs");

/** V8 cannot tell all of Node's patched builds apart, so the name does. */
export const CODE_CACHE = `${BUNDLE}.${process.version}-${process.platform}-${process.arch}.cache`;

const SEAL_BYTES = 32;

/** V8 checks only the lengths of source and bytecode, and would run a stale or damaged cache. */
const sealOf = (source: Buffer, bytecode: Buffer): Buffer =>
  createHash("sha256").update(source).update(bytecode).digest();

export function saveBytecode(script: Script): void {
  const bytecode = script.createCachedData();
  writeFileSync(CODE_CACHE, Buffer.concat([sealOf(readFileSync(BUNDLE), bytecode), bytecode]));
}

function savedBytecode(source: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(CODE_CACHE);
    const bytecode = saved.subarray(SEAL_BYTES);
    return sealOf(source, bytecode).equals(saved.subarray(0, SEAL_BYTES)) ? bytecode : undefined;
  } catch {
    // Another version of Node has no cache, and needs none.
    return undefined;
  }
}

/** Without sound bytecode, the script is compiled as usual. */
export function compilePrograms(): Script {
  const source = readFileSync(BUNDLE);
  return new Script(source.toString(), { filename: BUNDLE, cachedData: savedBytecode(source) });
}

export function loadPrograms(script = compilePrograms()): typeof programs {
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  return script.runInThisContext()(createRequire(BUNDLE), importModule, import.meta.url);
}
