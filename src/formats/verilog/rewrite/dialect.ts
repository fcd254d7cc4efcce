// Respells what Yosys refuses or gets wrong, as Verilog of the same meaning that it gets right.
import { InputError } from "../../../base/errors.js";
import { statementsOf, type Statement } from "./statements.js";
import type { Span, Tokens } from "./tokens.js";

export function respellForYosys(tokens: Tokens, statements: readonly Statement[]): void {
  const packedArrays = new Map<string, number[]>();
  for (let index = 0; index < tokens.length; index++) {
    const mark = tokens.mark(index);
    if (mark === "notif0") respellNotif0(tokens, index);
    else if (mark === "parameter" && tokens.mark(index + 1) === "signed" && tokens.name(index + 2))
      keepParametersSigned(tokens, index);
    else if (mark === "tran")
      throw new InputError(
        "a tran switch conducts both ways, which no logic can",
        tokens.location(index),
      );
    else if (mark === "[" && tokens.mark(index - 1) !== "]")
      notePackedArray(tokens, index, packedArrays);
    else if (
      mark === "'" &&
      tokens.mark(index + 1) === "{" &&
      /^<?=$/.test(tokens.mark(index - 1))
    ) {
      const [, ...inner] = packedArrays.get(tokens.name(index - 2)) ?? [];
      respellPattern(tokens, index, inner);
    }
  }
  for (const statement of statements) {
    const { first, ends } = statement;
    if (tokens.mark(first) === "automatic") splitAutomatic(tokens, statement);
    else if (tokens.mark(first) === "return" && ends && tokens.mark(first + 1) !== ";")
      tokens.spellings[first] = `${ends} =`;
  }
}

/** Yosys gives `notif0` the enable of `notif1`. */
function respellNotif0(tokens: Tokens, keyword: number): void {
  tokens.spellings[keyword] = "bufif0";
  for (const gate of tokens.items({ start: keyword, end: tokens.findFrom(keyword, ";") })) {
    let terminals = gate.start;
    while (tokens.after(terminals) < gate.end) terminals = tokens.after(terminals);
    const data = tokens.items(tokens.inside(terminals)).at(1);
    if (data) tokens.wrap(data, "~(", ")");
  }
}

/** With no range, Yosys gives a `parameter signed` the sign of the value that overrides it. */
function keepParametersSigned(tokens: Tokens, keyword: number): void {
  const items = tokens.items({
    start: keyword + 2,
    end: tokens.findFrom(keyword + 1, ";", ")", "parameter", "localparam"),
  });
  const declared = new Set(items.map(({ start }) => start));
  const names = new Set(items.map(({ start }) => tokens.name(start)).filter(Boolean));
  const end =
    tokens.modules.find((module) => module.start < keyword && keyword < module.end)?.end ?? 0;
  for (let start = keyword; start < end; start++) {
    const isUse =
      names.has(tokens.name(start)) && !declared.has(start) && tokens.mark(start - 1) !== ".";
    if (isUse && !/^[['=]$/.test(tokens.mark(start + 1)))
      tokens.wrap({ start, end: start + 1 }, "$signed(", ")");
  }
}

/** `automatic logic n = x;` becomes a variable that holds no state, and an assignment. */
function splitAutomatic(tokens: Tokens, { first, end }: Statement): void {
  tokens.spellings[first] = "(* nosync *)";
  for (const variable of tokens.items({ start: first, end: end - 1 })) {
    const value = { start: tokens.find(variable, "="), end: variable.end };
    if (value.start === value.end) continue;
    tokens.spellings[end - 1] += ` ${tokens.textOf({ ...value, start: value.start - 1 })};`;
    tokens.replace(value, " ");
  }
}

/** Records the `[` of each dimension, for a name that is declared with several before it. */
function notePackedArray(tokens: Tokens, first: number, arrays: Map<string, number[]>): void {
  const dimensions = [];
  let next = first;
  for (; tokens.mark(next) === "["; next = tokens.after(next)) dimensions.push(next);
  if (dimensions.length > 1 && tokens.name(next) && tokens.mark(next + 1) !== "[")
    arrays.set(tokens.name(next), dimensions);
}

/** `'{a, b}` for a packed array is a concatenation, with each item cast to an element's width. */
function respellPattern(tokens: Tokens, quote: number, elementDimensions: readonly number[]): void {
  const content = tokens.inside(quote + 1);
  const whole: Span = { start: quote, end: content.end + 1 };
  if (/^default ?: ?(0|'0|1'[bh]0) $/.test(tokens.textOf(content)))
    return tokens.replace(whole, "'0");
  if (elementDimensions.length === 0 || tokens.mark(content.start + 1) === "{") return;
  const items = tokens.items(content);
  if (items.some(({ start }) => tokens.mark(start + 1) === ":")) return;
  tokens.spellings[quote] = "";
  const width = elementDimensions.map((opener) => tokens.widthOf(opener)).join(" * ");
  for (const item of items) {
    const isNested = tokens.mark(item.start) === "'" && tokens.mark(item.start + 1) === "{";
    if (isNested) respellPattern(tokens, item.start, elementDimensions.slice(1));
    else tokens.wrap(item, `(${width})'(`, ")");
  }
}

/**
 * Yosys computes the value in `m[i][3:0] = a + b` at its own width, and loses the carry. Old releases
 * also drop the sign in `y[i +: 4] = a`. An OR with a signed zero of the part's width widens the
 * value first, by Verilog's own rules.
 */
export function widenPartSelectValues(tokens: Tokens, isOldYosys: boolean): void {
  for (const statement of statementsOf(tokens)) {
    const sign = tokens.find(statement, "=", "<=");
    if (sign === statement.end || tokens.mark(sign - 1) !== "]" || !tokens.name(statement.first))
      continue;
    let select = statement.first;
    while (tokens.after(select) < sign) select = tokens.after(select);
    const colon = tokens.find(tokens.inside(select), ":");
    const isOfWord = tokens.mark(select - 1) === "]" && colon < sign - 1;
    if (!isOfWord && !(isOldYosys && /^[-+]$/.test(tokens.mark(colon - 1)))) continue;
    const value = {
      start: tokens.mark(sign + 1) === "#" ? tokens.after(sign + 2) : sign + 1,
      end: statement.end - 1,
    };
    // An OR would turn z into x.
    if (/'s?[bho]?[\dx_]*z|'\{/i.test(tokens.textOf(value))) continue;
    tokens.wrap(value, "(", `) | $signed({${tokens.widthOf(select)}{1'b0}})`);
    if (!isOfWord) tokens.wrap(value, "{", "}");
  }
}
