import { readFileSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import { packagePath } from "../base/package-path.js";
import type { ScriptSource } from "../manager/script/tokens.js";
import { didYouMean } from "../base/suggest.js";

export function shippedScriptNames(): string[] {
  return readdirSync(packagePath("scripts"))
    .filter((file) => file.endsWith(".xs"))
    .map((file) => basename(file, ".xs"))
    .sort();
}

/** A script of the package. Its errors come from the user's options, so they name no line of it. */
export function shippedScript(file: string): ScriptSource {
  const name = file.replace(/\.xs$/, "");
  const names = shippedScriptNames();
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) || `; the shipped scripts are ${names.join(", ")}`;
    throw new InputError(`there is no such file or shipped script${hint}`, { file });
  }
  return { text: readFileSync(packagePath("scripts", `${name}.xs`), "utf8") };
}
