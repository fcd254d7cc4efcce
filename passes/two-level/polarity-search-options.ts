import * as z from "zod";
import { InputError } from "../../src/base/errors.js";
import { option, type Option, type OptionValues } from "../../src/manager/options.js";
import { MAX_CONE_LEAVES } from "../../src/moves/greedy.js";

import { ROUTES } from "../../src/reed-muller/convert.js";
import { COST_OPTIONS } from "./cost-options.js";
import type { ShardChoice } from "../../src/reed-muller/exact/optimum.js";
import { ENGINES, type SearchOptions } from "../../src/reed-muller/search/settings.js";
import { SHARED_OPTIONS } from "./options.js";

const MAX_SHARDS = 1 << 16;

const polarity: Option<string> = {
  help: "convert at this polarity, first input first: 0 plain, 1 complemented, 2 both; one digit stands for all",
  placeholder: "DIGITS",
  schema: z.string().regex(/^[012]+$/, "must consist of the digits 0, 1 and 2"),
};

const shard: Option<ShardChoice> = {
  help: "do only part I of N of an exact search",
  placeholder: "I/N",
  schema: z
    .string()
    .regex(/^\d+\/\d+$/, "must be I/N, such as 2/8")
    .transform((text) => ({ index: Number(text.split("/")[0]), count: Number(text.split("/")[1]) }))
    .refine(({ index, count }) => index >= 1 && index <= count, "must have I from 1 to N")
    .refine(({ count }) => count <= MAX_SHARDS, `must have N at most ${MAX_SHARDS}`),
};

export const OPTIONS = {
  form: option.withDefault("fprm", option.choice("fixed or mixed polarity", ["fprm", "mprm"])),
  dual: option.flag("give the OR-XNOR form"),
  outputPhase: option.flag("let each output be built as its complement"),
  polarity: option.optional(polarity),
  engine: option.withDefault(
    "auto",
    option.choice("auto is exact where that is affordable, else tabu", ENGINES),
  ),
  ...COST_OPTIONS,
  ...SHARED_OPTIONS,
  population: option.optional(
    option.integer("in place of the engine's published size", { min: 2, max: 10_000 }),
  ),
  generations: option.optional(
    option.integer("in place of the engine's published number", { min: 0 }),
  ),
  via: option.withDefault("auto", option.choice("how to convert to the chosen polarity", ROUTES)),
  shard: option.optional(shard),
  whole: option.flag("on a graph or netlist, convert the entire design instead of its cones"),
  coneInputs: option.withDefault(
    8,
    option.integer("the most inputs of an inner cone", { min: 2, max: MAX_CONE_LEAVES }),
  ),
};

export type Options = OptionValues<typeof OPTIONS>;

const isExact = ({ engine }: Options): boolean => engine === "auto" || engine === "exact";

/** Whether the options make sense only for the design as one two-level form. */
export function asksForWhole(options: Options): boolean {
  const { whole, outputPhase, polarity, shard, pareto, cost = "terms" } = options;
  return (
    whole ||
    outputPhase ||
    Boolean(polarity ?? shard ?? pareto) ||
    cost !== "terms" ||
    !isExact(options)
  );
}

/** Refuses options that contradict each other or the design. */
export function searchOptionsOf(options: Options, inputCount: number): SearchOptions {
  const { engine, shard, pareto, polarity: digits } = options;
  const exact = isExact(options);
  if (shard && !exact) throw new InputError(`--shard divides an exact search, not ${engine}`);
  if (shard && (pareto ?? digits))
    throw new InputError("--shard cannot go with --pareto or --polarity");
  if (pareto && !exact && engine !== "nsga2") {
    throw new InputError(`${engine} minimises one cost: for --pareto use auto, exact or nsga2`);
  }
  if (digits && digits.length !== 1 && digits.length !== inputCount) {
    throw new InputError(
      `--polarity has ${digits.length} digits, but the design has ${inputCount} inputs`,
    );
  }
  const polarity = digits
    ? Uint8Array.from(digits.padEnd(inputCount, digits).slice(0, inputCount), Number)
    : undefined;
  return { ...options, polarity, route: options.via };
}
