import { existsSync } from "node:fs";
import modules from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { contentsOf, type Plugin } from "../api/plugins.js";
import { InputError, messageOf } from "../base/errors.js";
import { lendOwnPackage } from "../base/own-package.js";

/** Marks a package name that is to be looked up from the user's folder, not from ours. */
const FROM_USER = "xorsyn-plugin:";

const RESOLVE_HOOK = `
  let parentURL;
  export const initialize = (url) => void (parentURL = url);
  export function resolve(specifier, context, next) {
    if (!specifier.startsWith("${FROM_USER}")) return next(specifier, context);
    return next(specifier.slice(${FROM_USER.length}), { ...context, parentURL });
  }`;

/** Loads each plugin, given as a path or as a package name. */
export async function loadPlugins(specifiers: readonly string[]): Promise<Plugin[]> {
  if (specifiers.length === 0) return [];
  lendOwnPackage();
  const data = pathToFileURL(join(process.cwd(), "/")).href;
  modules.register(`data:text/javascript,${encodeURIComponent(RESOLVE_HOOK)}`, { data });
  const plugins: Plugin[] = [];
  for (const specifier of new Set(specifiers)) plugins.push(await loadPlugin(specifier));
  return plugins;
}

async function loadPlugin(file: string): Promise<Plugin> {
  const isPath = /\.[cm]?js$/.test(file) && existsSync(file);
  let exported: Plugin;
  try {
    exported = await import(isPath ? pathToFileURL(resolve(file)).href : FROM_USER + file);
  } catch (error) {
    throw new InputError(`the plugin cannot be loaded: ${messageOf(error)}`, { file });
  }
  return contentsOf(exported, { file });
}
