import { InputError } from "../../../base/errors.js";
import type { Tokens } from "./tokens.js";

/** Starts a string that stands for the real number after it. */
export const REAL_PREFIX = "xorsyn-real:";

/**
 * Yosys keeps six decimals of a real parameter. A black box's literal passes it as a string, and
 * another module's is refused if it has more.
 */
export function quoteRealParameters(tokens: Tokens): void {
  const elaborated = new Set(
    tokens.modules.filter(({ isBlackBox }) => !isBlackBox).map(({ name }) => name),
  );
  for (let index = 0; index < tokens.length; index++) {
    const type = tokens.name(index);
    if (!type || tokens.mark(index + 1) !== "#") continue;
    if (tokens.mark(index + 2) !== "(" || !tokens.name(tokens.after(index + 2))) continue;
    for (const item of tokens.items(tokens.inside(index + 2))) {
      const value = tokens.mark(item.start) === "." ? tokens.inside(item.start + 2) : item;
      const literal = tokens.textOf(value).replace(/[ _]/g, "");
      if (!/^-?\d+(\.\d+|(\.\d+)?e[-+]?\d+)$/i.test(literal)) continue;
      if (!elaborated.has(type)) tokens.replace(value, `"${REAL_PREFIX}${literal}"`);
      else if (Number(Number(literal).toFixed(6)) !== Number(literal))
        throw new InputError(
          `Yosys would round ${literal} to six decimals on its way into ${type}: pass it in a smaller unit`,
          tokens.location(value.start),
        );
    }
  }
}
