// A plugin's `import … from "xorsyn"` can be made to get this installation, wherever the plugin lies.
import modules from "node:module";
import { pathToFileURL } from "node:url";
import { packagePath } from "./package-path.js";

const RESOLVE_HOOK = `
  let api;
  export const initialize = (url) => void (api = url);
  export const resolve = (specifier, context, next) =>
    next(specifier === "xorsyn" ? api : specifier, context);`;

let isLent = false;

/** It holds for the calling thread only. */
export function lendOwnPackage(): void {
  if (isLent) return;
  const data = pathToFileURL(packagePath("dist", "index.js")).href;
  modules.register(`data:text/javascript,${encodeURIComponent(RESOLVE_HOOK)}`, { data });
  isLent = true;
}

export const isOwnPackageLent = (): boolean => isLent;
