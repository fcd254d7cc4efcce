// Tcl's `expr`. Values are strings, and arithmetic is whole unless an operand is not: 5/2 is 2.
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";
import type { TclParser, Word } from "./tcl-syntax.js";

/** Put off, so that `&&`, `||` and `?:` can leave a side alone. */
type Value = () => string;

const NUMBER = /(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/iy;
const OPERATOR = /\*\*|&&|\|\||<<|>>|[<>=!]=|(?:eq|ne)\b|[-+*/%<>]/y;
const NEXT_OPERATOR = new RegExp(String.raw`(?=(?:\s|\\\n)*(${OPERATOR.source}))`, "y");
/** Weakest first. */
const PRECEDENCE = ["||", "&&", "eq ne", "== !=", "< > <= >=", "<< >>", "+ -", "* / %", "**"].map(
  (level) => level.split(" "),
);

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left - right * Math.floor(left / right),
  "**": (left, right) => left ** right,
  "<<": (left, right) => left * 2 ** right,
  ">>": (left, right) => left / 2 ** right,
};

/** Each with whether its result is whole: always, never, or if its arguments are. */
const FUNCTIONS = new Map<string, [(...values: number[]) => number, boolean | undefined]>([
  ["abs", [Math.abs, undefined]],
  ["min", [Math.min, undefined]],
  ["max", [Math.max, undefined]],
  ["int", [Math.trunc, true]],
  ["round", [(value) => Math.sign(value) * Math.round(Math.abs(value)), true]],
  ["double", [Number, false]],
  ["fmod", [(left, right) => left % right, false]],
  ...(["ceil", "floor", "sqrt", "pow", "exp", "log", "log10"] as const).map(
    (name): [string, [(...values: number[]) => number, boolean]] => [name, [Math[name], false]],
  ),
]);

const isNumber = (text: string): boolean => text.trim() !== "" && Number.isFinite(Number(text));
const isWhole = (text: string): boolean => /^\s*[-+]?(\d+|0x[\da-f]+)\s*$/i.test(text);
const flag = (holds: boolean): string => (holds ? "1" : "0");

export function numberOf(text: string): number {
  if (isNumber(text)) return Number(text);
  throw new InputError(`expected a number, not ${quote(text)}`);
}

export function isTrue(text: string): boolean {
  if (/^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  return numberOf(text) !== 0;
}

function spelled(value: number, whole: boolean): string {
  if (!Number.isFinite(value)) throw new InputError("this expression has no finite value");
  if (whole) return String(Math.floor(value));
  return isWhole(String(value)) ? `${value}.0` : String(value);
}

function applied(operator: string, left: Value, right: Value): string {
  if (operator === "||") return flag(isTrue(left()) || isTrue(right()));
  if (operator === "&&") return flag(isTrue(left()) && isTrue(right()));
  const [one, other] = [left(), right()];
  if (operator === "eq" || operator === "ne") return flag((one === other) === (operator === "eq"));
  if (operator in ARITHMETIC) {
    const value = ARITHMETIC[operator](numberOf(one), numberOf(other));
    return spelled(value, isWhole(one) && isWhole(other));
  }
  const [low, high] = isNumber(one) && isNumber(other) ? [+one, +other] : [one, other];
  if (operator === "!=") return flag(low !== high);
  return flag(operator.includes(low === high ? "=" : low < high ? "<" : ">"));
}

export function evaluateExpression(parser: TclParser, valueOf: (word: Word) => string): string {
  const take = (pattern: RegExp): string | undefined => {
    parser.match(/(?:\s|\\\n)*/y);
    return parser.match(pattern)?.[0];
  };
  const fail = (cause: string): never => {
    throw new InputError(`${cause} in the expression ${quote(parser.text.trim())}`);
  };
  const closed = <Inner>(inner: Inner): Inner => (take(/\)/y) ? inner : fail('")" is missing'));

  const call = (name: string, depth: number): Value => {
    if (/^(true|false)$/.test(name)) return () => name;
    const [compute, whole] = FUNCTIONS.get(name) ?? fail(`unexpected ${quote(name)}`);
    if (!take(/\(/y)) fail('"(" is missing');
    const operands = [conditional(depth)];
    while (take(/,/y)) operands.push(conditional(depth));
    return closed(() => {
      const values = operands.map((operand) => operand());
      return spelled(compute(...values.map(numberOf)), whole ?? values.every(isWhole));
    });
  };

  const operand = (depth: number): Value => {
    checkLimit("levels of nesting", depth);
    const sign = take(/[-+!]/y);
    if (sign) {
      const inner = operand(depth + 1);
      return () => (sign === "!" ? flag(!isTrue(inner())) : applied(sign, () => "0", inner));
    }
    if (take(/\(/y)) return closed(conditional(depth + 1));
    const word = parser.operand();
    if (word) return () => valueOf(word);
    const number = take(NUMBER);
    if (number) return () => number;
    return call(take(/\w+/y) ?? fail("an operand is missing"), depth + 1);
  };

  /** Precedence climbing: takes the operators that bind at least this tightly. */
  const binary = (weakest: number, depth: number): Value => {
    for (let value = operand(depth); ;) {
      const operator = parser.match(NEXT_OPERATOR)?.[1];
      const level = PRECEDENCE.findIndex((operators) => operator && operators.includes(operator));
      if (!operator || level < weakest) return value;
      take(OPERATOR);
      const [left, right] = [value, binary(operator === "**" ? level : level + 1, depth + 1)];
      value = () => applied(operator, left, right);
    }
  };

  const conditional = (depth: number): Value => {
    const condition = binary(0, depth);
    if (!take(/\?/y)) return condition;
    const then = conditional(depth + 1);
    const otherwise = take(/:/y) ? conditional(depth + 1) : fail('":" is missing');
    return () => (isTrue(condition()) ? then() : otherwise());
  };

  const value = conditional(0);
  const rest = take(/\S+/y);
  return rest ? fail(`unexpected ${quote(rest)}`) : value();
}
