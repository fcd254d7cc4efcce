import { InputError } from "../../base/errors.js";
import type { Word } from "./tokens.js";

/** Each variable is a list of words, most often of one. A value is never split or read as code. */
export type Variables = ReadonlyMap<string, readonly string[]>;

/** A word once its variables are replaced. It stands for as many values as they have. */
export interface Argument {
  readonly values: readonly string[];
  readonly bareStart: string;
}

export function expand({ parts, bareStart, location }: Word, variables: Variables): Argument {
  let values = [""];
  for (const part of parts) {
    const endings = typeof part === "string" ? [part] : variables.get(part.variable);
    if (!endings) {
      const { variable } = part as { variable: string };
      const remedy = `give -D ${variable}=VALUE, or use single quotes for a plain $`;
      throw new InputError(`$${variable} has no value: ${remedy}`, location);
    }
    values = values.flatMap((start) => endings.map((ending) => start + ending));
  }
  return { values, bareStart };
}

/** A variable that is `undefined` is not set. */
export type VariableValues = Readonly<
  Record<string, string | number | readonly string[] | undefined>
>;

export function variablesFrom(values: VariableValues): Variables {
  return new Map(
    Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, [value].flat().map(String)]),
  );
}
