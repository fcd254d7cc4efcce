// Calls a function that a plugin's module exports. A function cannot travel, so its name does.
import { LimitError, asRefusal, type SourceLocation } from "../base/errors.js";
import { lendOwnPackage } from "../base/own-package.js";
import { defineTask } from "./task.js";

interface Request {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  readonly lendsPackage: boolean;
}

/** An error loses its class between threads, so a refusal travels as data. */
type Reply =
  | { readonly output: unknown }
  | { readonly reason: string; readonly location?: SourceLocation; readonly isLimit: boolean };

export default defineTask("plugin-task", async (request: Request): Promise<Reply> => {
  const { module, name, input, lendsPackage } = request;
  if (lendsPackage) lendOwnPackage();
  const task: unknown = (await import(module))[name];
  if (typeof task !== "function") throw new Error(`${module} exports no function "${name}"`);
  try {
    // Copies, so that a task on the calling thread can do nothing that one on a worker could not.
    return { output: structuredClone(await task(structuredClone(input))) };
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;
    return {
      reason: refusal.reason,
      location: refusal.location,
      isLimit: refusal instanceof LimitError,
    };
  }
});
