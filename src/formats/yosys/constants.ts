// Parameter and attribute values are kept as Verilog literals. Yosys spells them as bits or text.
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
