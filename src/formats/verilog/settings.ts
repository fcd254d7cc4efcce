// The attributes and parameters of an instance.
import type { Setting } from "../../ir/ports.js";
import { toLiteral, typedLiteral } from "../yosys/constants.js";
import type { Lexer } from "./lexer.js";
import { literalBits } from "./numbers.js";

const unsigned = (bits: string): string => toLiteral({ bits });

export function readAttributes(lexer: Lexer): Setting[] {
  const attributes: Setting[] = [];
  while (lexer.accept("(*")) {
    lexer.list("*)", () =>
      attributes.push([lexer.next(), lexer.accept("=") ? readLiteral(lexer, unsigned) : "1"]),
    );
  }
  return attributes;
}

export function readParameters(lexer: Lexer): Setting[] {
  if (!lexer.accept("#")) return [];
  lexer.expect("(");
  return lexer.list(")", (): Setting => {
    lexer.expect(".");
    const name = lexer.name();
    lexer.expect("(");
    const value = readLiteral(lexer, typedLiteral);
    lexer.expect(")");
    return [name, value];
  });
}

/** Values get one spelling, so that equal ones compare equal. */
function readLiteral(lexer: Lexer, spell: (bits: string, signed: boolean) => string): string {
  if (lexer.is("string")) return lexer.next();
  const number = (): string => (lexer.is("number") ? lexer.next() : lexer.unexpected());
  if (lexer.accept("{")) {
    const pieces = lexer.list("}", () => literalBits(number()) ?? lexer.unexpected());
    return spell(pieces.join(""), false);
  }
  const isNegative = lexer.accept("-");
  const text = number().replace(/[\s_]/g, "");
  const bits = literalBits(text);
  if (bits === undefined && text.includes("'")) lexer.fail(`${text} is not a valid number`);
  const isPlain = !text.includes("'");
  if (
    bits === undefined ||
    (isPlain && bits[0] !== "0") ||
    (isNegative && (isPlain || /[xz]/.test(bits)))
  )
    return isNegative ? `-${text}` : text;
  const negated = (): string =>
    BigInt.asUintN(bits.length, -BigInt(`0b${bits}`))
      .toString(2)
      .padStart(bits.length, "0");
  return spell(isNegative ? negated() : bits, isPlain || /'s/i.test(text));
}
