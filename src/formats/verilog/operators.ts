// Unsigned bitwise expressions, with Verilog's rules for widths.
import { FALSE, not } from "../../ir/graph.js";
import { checkLimit } from "../limits.js";
import { NeedsElaboration } from "../network/module.js";
import type { Network, Signal } from "../network/network.js";

export type Bits = readonly Signal[];

export interface Term {
  /** A binary operator, `?`, `{` to join, a unary operator after a `u`, or `` for a leaf. */
  readonly operator: string;
  readonly operands: readonly Term[];
  /** Its own width, until its context widens it. */
  width: number;
  value: Bits;
  /** A leaf that is a whole signed net. */
  readonly signed?: boolean;
}

const BITWISE = new Map([
  ["&", "and"],
  ["|", "or"],
  ["^", "xor"],
  ["~^", "xnor"],
  ["^~", "xnor"],
]);
const REDUCTIONS = new Map([...BITWISE, ["~&", "nand"], ["~|", "nor"], ["!", "nor"]]);

export const isUnary = (mark: string): boolean => mark === "~" || REDUCTIONS.has(mark);

export const leaf = (value: Bits, signed = false): Term => ({
  operator: "",
  operands: [],
  width: value.length,
  value,
  signed,
});

/** The operands that take on the width of the term itself. */
function sizedOperands(operator: string, operands: readonly Term[]): readonly Term[] {
  if (operator === "?") return operands.slice(1);
  return operator === "u~" || BITWISE.has(operator) ? operands : [];
}

export function termOf(network: Network, operator: string, operands: readonly Term[]): Term {
  const widest = (terms: readonly Term[]): number =>
    terms.reduce((most, { width }) => Math.max(most, width), 1);
  if (operator === "==" || operator === "!=")
    operands[0].width = operands[1].width = widest(operands);
  const width =
    operator === "{"
      ? operands.reduce((sum, term) => sum + term.width, 0)
      : widest(sizedOperands(operator, operands));
  checkLimit("bits in a vector", width, network.location());
  return { operator, operands, width, value: [] };
}

/** Builds terms given in postfix order, and returns the last one at no less than `width` bits. */
export function evaluate(network: Network, terms: readonly Term[], width: number): Bits {
  const root = terms[terms.length - 1];
  root.width = Math.max(root.width, width);
  for (let index = terms.length - 1; index >= 0; index--) {
    const term = terms[index];
    for (const operand of sizedOperands(term.operator, term.operands)) operand.width = term.width;
  }
  for (const term of terms) {
    const bits = term.operator
      ? apply(
          network,
          term.operator,
          term.operands.map(({ value }) => value),
        )
      : term.value;
    if (term.signed && bits.length < term.width)
      throw new NeedsElaboration(
        "widening a signed net is not structural Verilog",
        network.location(),
      );
    term.value =
      bits.length < term.width
        ? bits.concat(new Array<Signal>(term.width - bits.length).fill(FALSE))
        : bits;
  }
  return root.value;
}

function apply(network: Network, operator: string, operands: Bits[]): Bits {
  const [first, second, third] = operands;
  const gate = (name = "", inputs: Bits): Signal => network.namedGate(name, inputs) ?? FALSE;
  const bitwise = (name?: string): Bits =>
    first.map((bit, index) => gate(name, [bit, second[index]]));
  const any = (bits: Bits): Signal => network.gate("or", bits);
  switch (operator) {
    case "u~":
      return first.map(not);
    case "{":
      return operands.reverse().flat();
    case "?": {
      const select = any(first);
      return second.map((bit, index) => network.mux(select, bit, third[index]));
    }
    case "&&":
      return [network.and(any(first), any(second))];
    case "||":
      return [network.or(any(first), any(second))];
    case "==":
      return [not(any(bitwise("xor")))];
    case "!=":
      return [any(bitwise("xor"))];
    default:
      return second
        ? bitwise(BITWISE.get(operator))
        : [gate(REDUCTIONS.get(operator.slice(1)), first)];
  }
}
