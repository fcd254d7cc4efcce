import * as z from "zod";
import { InputError, messageOf } from "../../base/errors.js";
import { lineAt } from "../text.js";

// Objects put numeric keys first and swallow `__proto__`, so such keys are marked while parsing.
const AWKWARD_KEY = /([{,]\s*")(\d+|__proto__)("\s*:)/g;
const MARK = "\0";

/** Yosys leaves its backslash on a name that starts with a digit or a `$`. */
const unescaped = (name: string): string => name.replace(/^\\/, "");

/** An object as a map, in the file's order. */
const mapOf = <Value extends z.ZodType>(value: Value) =>
  z
    .record(z.string(), value)
    .default({})
    .transform(
      (record) =>
        new Map(
          Object.entries(record).map(([key, item]) => [
            unescaped(key.replace(MARK, "")),
            item as z.output<Value>,
          ]),
        ),
    );

const bits = z.array(z.union([z.int().nonnegative(), z.enum(["0", "1", "x", "z"])]));
const direction = z.enum(["input", "output", "inout"]);
const settings = mapOf(z.union([z.string(), z.int()]));
const vector = {
  bits,
  offset: z.int32().default(0),
  upto: z.number().default(0),
  signed: z.number().default(0),
};

const cellSchema = z.object({
  type: z.string().transform(unescaped),
  parameters: settings,
  attributes: settings,
  port_directions: mapOf(direction),
  connections: mapOf(bits),
});

const netlistSchema = z.object({
  modules: mapOf(
    z.object({
      attributes: settings,
      ports: mapOf(z.object({ ...vector, direction })),
      // Checked copies of all the cells at once would take several times the memory of the file.
      cells: mapOf(z.unknown()),
      netnames: mapOf(z.object({ ...vector, attributes: settings })),
    }),
  ),
});

export type JsonModules = z.output<typeof netlistSchema>["modules"];
type ValueOf<Entries> = Entries extends Map<string, infer Value> ? Value : never;
export type JsonModule = ValueOf<JsonModules>;
export type JsonCell = z.output<typeof cellSchema>;
export type JsonVector = Omit<ValueOf<JsonModule["ports"]>, "direction">;

export type Bit = JsonVector["bits"][number];

/** `write_json -aig` numbers the nodes of its models in comments, which JSON does not have. */
export const withoutComments = (text: string): string =>
  text.replace(/^[ \t]*\/\*[^\n]*?\*\//gm, "");

export function parseJsonNetlist(text: string, file: string): JsonModules {
  const marked = text.replace(AWKWARD_KEY, "$1\\u0000$2$3");
  let value: unknown;
  try {
    value = JSON.parse(marked);
  } catch (error) {
    const [cause, position] = messageOf(error)
      .replace(/\s+/g, " ")
      .split(/ in JSON at position | at position /);
    const line = position
      ? lineAt(marked, parseInt(position))
      : cause.includes("end of")
        ? lineAt(marked, Infinity)
        : undefined;
    throw new InputError(`not valid JSON: ${cause}`, { file, line });
  }
  return checked(netlistSchema, value, [], file).modules;
}

export const parseJsonCell = (name: string, cell: unknown, file: string): JsonCell =>
  checked(cellSchema, cell, ["cells", name], file);

function checked<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  place: string[],
  file: string,
): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const where = [...place, ...path].join(".").replaceAll(MARK, "");
  throw new InputError(`not a Yosys netlist: ${where || "the file"}: ${message}`, { file });
}
