import { InputError } from "../../../base/errors.js";
import { statementsOf } from "./statements.js";
import type { Tokens } from "./tokens.js";

const ALL_Z = String.raw`\d*\s*'(?:s?[bhod]\s*)?[z?][z?_]*`;
const Z_VALUE = String.raw`(?:${ALL_Z}|\{[^{}]*\{\s*${ALL_Z}\s*\}\s*\})`;
const PLAIN_DRIVER = new RegExp(
  String.raw`^[^?]*\?\s*(?:${Z_VALUE}\s*:[^?]*|[^?]*:\s*${Z_VALUE})\s*$`,
  "i",
);
const Z_LITERAL = new RegExp(String.raw`${ALL_Z}(?![\w?])`, "i");

/** In RTLIL, a multiplexer that `tribuf` left with an x, as it does where z is widened. */
const LEFT_OVER = /^ *cell \$(?:mux|pos) .*(?:\n {4}.*)*?\n {4}connect .* \d+'[01]*x/m;

/** That cell's text, if the x may have been a z. */
export function lostZIn(rtlil: string, tokens: Tokens): string | undefined {
  const hasZ = Z_LITERAL.test(tokens.textOf({ start: 0, end: tokens.length }));
  return hasZ ? LEFT_OVER.exec(rtlil)?.[0] : undefined;
}

/** Old releases of Yosys save z as x, so only what their `tribuf` takes for a driver survives. */
export function refuseLostZ(tokens: Tokens, yosys: string): void {
  const refuse = (index: number): never => {
    const cause = `Yosys ${yosys} loses z anywhere but in "assign y = enable ? a : 'bz": use 0.55 or later, such as @yowasp/yosys`;
    throw new InputError(cause, tokens.location(index));
  };
  for (const statement of statementsOf(tokens))
    if (Z_LITERAL.test(tokens.textOf(statement))) refuse(statement.start);
  for (let start = 0; start < tokens.length; start++) {
    if (!/^(assign|wire|tri)$/.test(tokens.mark(start))) continue;
    const end = tokens.findFrom(start, ";", ")");
    for (const item of tokens.items({ start, end })) {
      const text = tokens.textOf(item);
      if (Z_LITERAL.test(text) && !PLAIN_DRIVER.test(text)) refuse(start);
    }
  }
}
