import { FALSE, inputLiteral, not, type Literal } from "../../ir/graph.js";
import { listBits, lowestBit, popcount } from "../../logic/bits.js";
import { isop, type SmallCube } from "../../logic/isop.js";
import { VARIABLE_WORDS, cofactor, complement, tablesEqual } from "../../logic/truth-table.js";
import { AND, XOR, type GateKind } from "../../graph/gate-kinds.js";
import type { Recipe } from "./recipe.js";

/** A function of one word's variables as a sum of products, XORed with some single variables. */
export interface FlatForm {
  readonly cubes: readonly SmallCube[];
  readonly linear: readonly number[];
  /** 1 if the function is the complement of that. */
  readonly phase: number;
  readonly ands: number;
  readonly xors: number;
}

const MAX_CUBES = 10;
/** An operand more than this many levels before the latest counts as only this many before it. */
const HEADROOM = 16;

/** The forms of both phases, with and without the variables that enter through an XOR taken out. */
export function flatForms(word: number): FlatForm[] {
  const whole = Uint32Array.of(word);
  const linear = [...VARIABLE_WORDS.keys()].filter((variable) =>
    tablesEqual(cofactor(whole, variable, 0), complement(cofactor(whole, variable, 1))),
  );
  const rest = linear.reduce(
    (table, variable) => cofactor(table, variable, 0),
    whole as Uint32Array,
  );
  return [...formsOf(whole, []), ...(linear.length > 0 ? formsOf(rest, linear) : [])];
}

function formsOf(table: Uint32Array, linear: readonly number[]): FlatForm[] {
  return [table, complement(table)].flatMap((part, phase) => {
    const cubes = isop(part, part, VARIABLE_WORDS.length, MAX_CUBES);
    if (!cubes || cubes.includes(0)) return [];
    const literals = cubes.reduce((count, cube) => count + popcount(cube), 0);
    const xors = Math.max(linear.length - (cubes.length > 0 ? 0 : 1), 0);
    return [{ cubes, linear, phase, ands: Math.max(literals - 1, 0), xors }];
  });
}

/**
 * The level of the form's earliest circuit, given its variables' levels. A tree of one-level gates
 * can finish by level L exactly if the sum of 2^level over its operands is at most 2^L.
 */
export function flatLevel(form: FlatForm, levels: Int32Array, xorLevels: number): number {
  let latest = 0;
  for (const level of levels) latest = Math.max(latest, level);
  // In units of 2^(latest - HEADROOM), so that the sums stay small whole numbers.
  const base = latest - HEADROOM;
  let sum = 0;
  for (const cube of form.cubes) {
    let product = 0;
    for (let rest = cube; rest !== 0; rest &= rest - 1) {
      product += 1 << Math.max(levels[lowestBit(rest) >> 1] - base, 0);
    }
    sum += 1 << ceilLog2(product);
  }
  const sumLevel = Math.max(base + ceilLog2(Math.max(sum, 1)), 0);
  if (form.linear.length === 0) return sumLevel;
  const operands = form.linear.map((variable) => levels[variable]);
  if (form.cubes.length > 0) operands.push(sumLevel);
  while (operands.length > 1) {
    operands.sort((left, right) => right - left).pop();
    operands[operands.length - 1] += xorLevels;
  }
  return operands[0];
}

const ceilLog2 = (value: number): number => 32 - Math.clz32(value - 1);

/** Writes that circuit into a recipe whose leaves are the variables. */
export function buildFlat(
  form: FlatForm,
  levels: Int32Array,
  xorLevels: number,
  recipe: Recipe,
): void {
  const stepLevels = [0, ...levels];
  const levelOf = (literal: Literal): number => stepLevels[literal >> 1];
  const joinEarliest = (kind: GateKind, operands: Literal[]): Literal => {
    while (operands.length > 1) {
      const [left, right] = operands.sort((a, b) => levelOf(a) - levelOf(b)).splice(0, 2);
      operands.push(recipe.add(kind, left, right));
      stepLevels.push(levelOf(right) + (kind === XOR ? xorLevels : 1));
    }
    return operands[0];
  };
  recipe.reset(levels.length);
  const products = form.cubes.map((cube) => {
    const literals = listBits(Uint32Array.of(cube)).map((bit) => bit + inputLiteral(0));
    return joinEarliest(AND, literals);
  });
  const terms = form.linear.map(inputLiteral);
  if (products.length > 0) terms.push(not(joinEarliest(AND, products.map(not))));
  recipe.output = (terms.length > 0 ? joinEarliest(XOR, terms) : FALSE) ^ form.phase;
}
