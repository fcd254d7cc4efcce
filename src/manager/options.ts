import * as z from "zod";

/** One option or positional argument of a pass: how it is parsed, typed and described. */
export interface Option<Value> {
  readonly help: string;
  /** How help shows the value, such as `N` or `fprm|mprm`. A flag has none. */
  readonly placeholder?: string;
  /** Takes the word typed (`true` for a flag, every word if `repeats`, `undefined` if absent). */
  readonly schema: z.ZodType<Value>;
  readonly choices?: readonly string[];
  /** The value names a file that the pass reads or writes, which is checked before the run. */
  readonly file?: "input" | "output";
  readonly repeats?: boolean;
}

interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

function numeral(whole: boolean, { min, max }: Bounds): z.ZodType<number> {
  const expected = whole ? "must be a whole number" : "must be a number";
  let value = z.number(expected);
  if (whole) value = value.int(expected);
  if (min !== undefined) value = value.min(min, `must be at least ${min}`);
  if (max !== undefined) value = value.max(max, `must be at most ${max}`);
  return z.string().trim().min(1, expected).transform(Number).pipe(value);
}

/** Builds options. A value is required unless wrapped in `optional`, `withDefault` or `many`. */
export const option = {
  flag: (help: string): Option<boolean> => ({ help, schema: z.boolean().default(false) }),

  integer: (help: string, bounds: Bounds = {}): Option<number> => ({
    help,
    placeholder: "N",
    schema: numeral(true, bounds),
  }),

  number: (help: string, bounds: Bounds = {}): Option<number> => ({
    help,
    placeholder: "X",
    schema: numeral(false, bounds),
  }),

  text: (help: string, placeholder = "TEXT"): Option<string> => ({
    help,
    placeholder,
    schema: z.string(),
  }),

  file: (help: string, file: "input" | "output"): Option<string> => ({
    help,
    placeholder: "FILE",
    schema: z.string().min(1, "must name a file"),
    file,
  }),

  choice: <const Choice extends string>(
    help: string,
    choices: readonly Choice[],
  ): Option<Choice> => ({
    help,
    placeholder: choices.join("|"),
    schema: z.enum(choices, `must be one of ${choices.join(", ")}`),
    choices,
  }),

  optional: <Value>(inner: Option<Value>): Option<Value | undefined> => ({
    ...inner,
    schema: inner.schema.optional(),
  }),

  withDefault: <Value>(fallback: NoInfer<Value>, inner: Option<Value>): Option<Value> => ({
    ...inner,
    schema: inner.schema.optional().transform((value) => value ?? fallback),
  }),

  many: <Value>(inner: Option<Value>): Option<Value[]> => ({
    ...inner,
    schema: z.array(inner.schema).default([]),
    repeats: true,
  }),
};

/** Keys are camelCase in code and kebab-case in scripts: `maxDelay` is `--max-delay`. */
export type OptionSet = Readonly<Record<string, Option<unknown>>>;

export type OptionValues<Options extends OptionSet> = {
  readonly [Key in keyof Options]: Options[Key] extends Option<infer Value> ? Value : never;
};
