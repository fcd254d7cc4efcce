// Respells the SystemVerilog that generators write and Yosys refuses.
import { identifier } from "../syntax.js";
import type { Statement } from "./statements.js";
import type { Span, Tokens } from "./tokens.js";

const NO_STATE = "(* nosync *)";
const TWO_STATE = /^(bit|byte|shortint|int|longint)$/;

export function respellSystemVerilog(tokens: Tokens, statements: readonly Statement[]): void {
  for (const statement of statements) hoistPackedArray(tokens, statement);
  const packedArrays = new Map<string, number[]>();
  for (let index = 0; index < tokens.length; index++) {
    const [before, mark, next] = [
      tokens.mark(index - 1),
      tokens.mark(index),
      tokens.mark(index + 1),
    ];
    if (mark === "wire" && next === "struct") respellStructWire(tokens, index);
    else if ((mark === "endfunction" || mark === "endtask") && next === ":")
      tokens.replace({ start: index + 1, end: index + 3 }, "");
    else if (mark === "endmodule") packedArrays.clear();
    else if (mark === "[" && before !== "]") notePackedArray(tokens, index, packedArrays);
    else if (mark === "'" && next === "{" && (before === "=" || before === "<=")) {
      const [, ...inner] = packedArrays.get(tokens.name(index - 2)) ?? [];
      respellPattern(tokens, index, inner);
    }
  }
  for (const statement of statements) {
    const { first, ends } = statement;
    const isOfRoutine = statement.process === undefined && isTwoStateDeclaration(tokens, first);
    if (tokens.spellings[first] === "automatic" || isOfRoutine) splitAutomatic(tokens, statement);
    else if (tokens.mark(first) === "return" && ends && tokens.mark(first + 1) !== ";")
      tokens.spellings[first] = `${ends} =`;
  }
}

/** `wire struct packed {…} s = x;` becomes a variable and a continuous assignment. */
function respellStructWire(tokens: Tokens, keyword: number): void {
  const sign = tokens.findFrom(keyword, "=", ";");
  tokens.spellings[keyword] = "";
  if (tokens.mark(sign) === "=")
    tokens.spellings[sign] = `; assign ${tokens.spellings[sign - 1]} =`;
}

/**
 * `automatic logic n = x;` becomes a variable that holds no state, and an assignment. With no value
 * given, a type that has no x starts at 0.
 */
function splitAutomatic(tokens: Tokens, { first, end }: Statement): void {
  const isMarked = tokens.spellings[first] === "automatic";
  if (isMarked) tokens.spellings[first] = NO_STATE;
  const startsAtZero = isTwoStateDeclaration(tokens, first + Number(isMarked));
  for (const variable of tokens.items({ start: first, end: end - 1 })) {
    const value = { start: tokens.find(variable, "="), end: variable.end };
    if (value.start < value.end) {
      tokens.spellings[end - 1] += ` ${tokens.textOf({ ...value, start: value.start - 1 })};`;
      tokens.replace(value, " ");
    } else if (startsAtZero && tokens.name(value.end - 1))
      tokens.spellings[end - 1] += ` ${tokens.spellings[value.end - 1]} = 0;`;
  }
}

/** Older Verilog may use these words as names, as in `bit[0] = a`. */
function isTwoStateDeclaration(tokens: Tokens, type: number): boolean {
  if (!TWO_STATE.test(tokens.spellings[type])) return false;
  const end = tokens.findFrom(type, "=", "<=", ",", ";");
  return end > type + 1 && tokens.name(end - 1) !== "";
}

/** Yosys cannot index a packed array that is local to a block, so it moves out, under a new name. */
function hoistPackedArray(tokens: Tokens, { first, end, process, blockEnd = 0 }: Statement): void {
  if (tokens.mark(first) !== "automatic" || process === undefined) return;
  const declaration = { start: first + 1, end: tokens.find({ start: first, end }, "=", ",", ";") };
  const isArray = tokens.mark(tokens.after(tokens.find(declaration, "["))) === "[";
  if (!isArray || tokens.find({ start: first, end }, ",") < end) return;
  const name = tokens.name(declaration.end - 1);
  for (let index = first; index < blockEnd; index++) {
    if (tokens.name(index) === name && tokens.mark(index - 1) !== ".")
      tokens.spellings[index] = identifier(`${name}$${first}`);
  }
  tokens.wrap(
    { start: process, end: process + 1 },
    `${NO_STATE} ${tokens.textOf(declaration)}; `,
    "",
  );
  const hasValue = tokens.mark(declaration.end) === "=";
  tokens.replace({ start: first, end: declaration.end - Number(hasValue) }, " ");
}

/** Records the `[` of each dimension, for a name that is declared with several before it. */
function notePackedArray(tokens: Tokens, first: number, arrays: Map<string, number[]>): void {
  const dimensions = [];
  let next = first;
  for (; tokens.mark(next) === "["; next = tokens.after(next)) dimensions.push(next);
  if (dimensions.length > 1 && tokens.name(next) && tokens.mark(next + 1) !== "[")
    arrays.set(tokens.name(next), dimensions);
  else arrays.delete(tokens.name(next));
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
