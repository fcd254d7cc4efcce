// The attributes and parameters of an instance.
import type { Setting } from "../../ir/ports.js";
import { toLiteral } from "../yosys/constants.js";
import type { Lexer } from "./lexer.js";
import { literalBits } from "./numbers.js";

export function readAttributes(lexer: Lexer): Setting[] {
  const attributes: Setting[] = [];
  while (lexer.accept("(*")) {
    lexer.list("*)", () =>
      attributes.push([lexer.next(), lexer.accept("=") ? readLiteral(lexer) : "1"]),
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
    const value = readLiteral(lexer);
    lexer.expect(")");
    return [name, value];
  });
}

/** Unsigned values get one spelling, so that equal parameters compare equal. */
function readLiteral(lexer: Lexer): string {
  if (lexer.is("string")) return lexer.next();
  const number = (): string => (lexer.is("number") ? lexer.next() : lexer.unexpected());
  if (lexer.accept("-")) return `-${number()}`;
  if (lexer.accept("{")) {
    return toLiteral({
      bits: lexer.list("}", () => literalBits(number()) ?? lexer.unexpected()).join(""),
    });
  }
  const text = number().replace(/\s/g, "");
  const bits = literalBits(text);
  if (bits === undefined && text.includes("'")) lexer.fail(`${text} is not a valid number`);
  return bits === undefined || (/'s/i.test(text) && bits[0] !== "0") ? text : toLiteral({ bits });
}
