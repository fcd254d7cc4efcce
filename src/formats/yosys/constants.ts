// Parameter and attribute values are kept as Verilog literals. Yosys spells them as bits or text.
import type { Setting } from "../../ir/ports.js";
import { literalBits } from "../verilog/numbers.js";

export type Constant = { readonly bits: string } | { readonly text: string };

const INTEGER_BITS = 32;

export function toLiteral(constant: Constant): string {
  if ("text" in constant)
    return `"${constant.text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  const { bits } = constant;
  if (bits === "") return '""';
  if (!/[^x]/.test(bits)) return `${bits.length}'bx`;
  const isInteger = bits.length === INTEGER_BITS && /^0[01]*$/.test(bits);
  return isInteger ? String(parseInt(bits, 2)) : `${bits.length}'b${bits}`;
}

export function fromLiteral(literal: string): Constant {
  if (literal.startsWith('"')) {
    return {
      text: literal.slice(1, -1).replace(/\\(.)/g, (_, next) => (next === "n" ? "\n" : next)),
    };
  }
  if (/^-\d+$/.test(literal))
    return { bits: (Number(literal) >>> 0).toString(2).padStart(INTEGER_BITS, "0") };
  const bits = literalBits(literal);
  return bits === undefined ? { text: literal } : { bits };
}

/** The one spelling of a value whose sign is known. A plain number is a signed 32-bit one. */
export function typedLiteral(bits: string, signed: boolean): string {
  if (bits.length !== INTEGER_BITS)
    return signed ? `${bits.length}'sb${bits}` : toLiteral({ bits });
  if (/[xz]/.test(bits)) return toLiteral({ bits });
  return signed ? String(parseInt(bits, 2) | 0) : `${INTEGER_BITS}'b${bits}`;
}

/** With a parameter's name after it, the attribute that holds that parameter's literal. */
export const LITERAL_ATTRIBUTE = "xorsyn_literal_";

type Settings = Readonly<Record<"parameters" | "attributes", readonly Setting[]>>;

/** JSON and BLIF know no signs and no real numbers, so such a literal also goes in an attribute. */
export function literalAttributes(parameters: readonly Setting[]): Setting[] {
  return parameters
    .filter(
      ([, literal]) => toLiteral(fromLiteral(literal)) !== literal && !literal.startsWith('"'),
    )
    .map(([name, text]) => [LITERAL_ATTRIBUTE + name, toLiteral({ text })]);
}

/** Undoes `literalAttributes`. */
export function withTypedLiterals({
  parameters = [],
  attributes = [],
}: Partial<Settings>): Settings {
  if (parameters.length === 0) return { parameters, attributes };
  const given = new Map(attributes);
  return {
    parameters: parameters.map(([name, value]) => [
      name,
      given.get(LITERAL_ATTRIBUTE + name)?.slice(1, -1) ?? value,
    ]),
    attributes: attributes.filter(([name]) => !name.startsWith(LITERAL_ATTRIBUTE)),
  };
}
