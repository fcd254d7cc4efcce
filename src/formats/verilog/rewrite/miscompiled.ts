// Respells what Yosys gets wrong, as Verilog of the same meaning that it gets right.
import { InputError } from "../../../base/errors.js";
import { statementsOf } from "./statements.js";
import type { Tokens } from "./tokens.js";

/** On a `casez` or `casex`: the digits that are wildcards in its items. */
export const WILDCARDS = "xorsyn_wildcards";

const WIRED_LOGIC = /^(wand|wor|triand|trior)$/;
const SIGNED_TWO = /^2\s*'s(b\s*10|[odh]\s*2)$/i;

export function respellMiscompiled(tokens: Tokens): void {
  for (let index = 0; index < tokens.length; index++) {
    const mark = tokens.mark(index);
    if (mark === "notif0") respellNotif0(tokens, index);
    else if (mark === "casez" || mark === "casex") noteWildcards(tokens, index);
    else if (WIRED_LOGIC.test(mark)) refuseFloatingDrivers(tokens, index);
    else if (mark === "parameter" && tokens.mark(index + 1) === "signed" && tokens.name(index + 2))
      keepParametersSigned(tokens, index);
    else if (
      mark === "*" &&
      tokens.mark(index + 1) === "*" &&
      SIGNED_TWO.test(tokens.number(index - 1))
    )
      throw new InputError(
        "Yosys takes this base of -2 for 2: give it more bits",
        tokens.location(index),
      );
    else if (mark === "tran")
      throw new InputError(
        "a tran switch conducts both ways, which no logic can",
        tokens.location(index),
      );
  }
}

/** Yosys forgets the kind of a case, having seen the wildcards of only some of its items. */
function noteWildcards(tokens: Tokens, keyword: number): void {
  const digits = tokens.mark(keyword) === "casez" ? "z" : "xz";
  const start = keyword - Number(/^(unique0?|priority)$/.test(tokens.mark(keyword - 1)));
  tokens.wrap({ start, end: start + 1 }, `(* ${WILDCARDS} = "${digits}" *) `, "");
}

/** Yosys joins the drivers of a `wand` or `wor` with a gate, whose inputs would float. */
function refuseFloatingDrivers(tokens: Tokens, keyword: number): void {
  const floats = (index: number): boolean =>
    /^(buf|not)if[01]$/.test(tokens.mark(index)) || tokens.hasDigit(index, "z");
  if (tokens.spellings.some((_, index) => floats(index)))
    throw new InputError(
      `a ${tokens.mark(keyword)} net cannot be built in a design that drives z: write its gate out`,
      tokens.location(keyword),
    );
}

/** Yosys gives `notif0` the enable of `notif1`. */
function respellNotif0(tokens: Tokens, keyword: number): void {
  tokens.spellings[keyword] = "bufif0";
  for (const gate of tokens.items({ start: keyword, end: tokens.findFrom(keyword, ";") })) {
    const data = tokens.items(tokens.inside(tokens.lastPartOf(gate))).at(1);
    if (data) tokens.wrap(data, "~(", ")");
  }
}

/** With no range, Yosys gives a `parameter signed` the sign of the value that overrides it. */
function keepParametersSigned(tokens: Tokens, keyword: number): void {
  const items = tokens.items({
    start: keyword + 2,
    end: tokens.findFrom(keyword + 1, ";", ")", "parameter", "localparam"),
  });
  const declared = new Set(items.map(({ start }) => start));
  const names = new Set(items.map(({ start }) => tokens.name(start)).filter(Boolean));
  const end =
    tokens.modules.find((module) => module.start < keyword && keyword < module.end)?.end ?? 0;
  for (let start = keyword; start < end; start++) {
    const isUse =
      names.has(tokens.name(start)) && !declared.has(start) && tokens.mark(start - 1) !== ".";
    if (isUse && !/^[['=]$/.test(tokens.mark(start + 1)))
      tokens.wrap({ start, end: start + 1 }, "$signed(", ")");
  }
}

/**
 * Yosys computes the value in `m[i][3:0] = a + b` at its own width, and loses the carry. Old releases
 * also drop the sign in `y[i +: 4] = a`. An OR with a signed zero of the part's width widens the
 * value first, by Verilog's own rules.
 */
export function widenPartSelectValues(tokens: Tokens, isOldYosys: boolean): void {
  for (const statement of statementsOf(tokens)) {
    const sign = tokens.find(statement, "=", "<=");
    if (sign === statement.end || tokens.mark(sign - 1) !== "]" || !tokens.name(statement.first))
      continue;
    const select = tokens.lastPartOf({ start: statement.first, end: sign });
    const colon = tokens.find(tokens.inside(select), ":");
    const isOfWord = tokens.mark(select - 1) === "]" && colon < sign - 1;
    if (!isOfWord && !(isOldYosys && /^[-+]$/.test(tokens.mark(colon - 1)))) continue;
    const value = {
      start: tokens.mark(sign + 1) === "#" ? tokens.after(sign + 2) : sign + 1,
      end: statement.end - 1,
    };
    // An OR would turn z into x.
    if (/'s?[bho]?[\dx_]*z|'\{/i.test(tokens.textOf(value))) continue;
    tokens.wrap(value, "(", `) | $signed({${tokens.widthOf(select)}{1'b0}})`);
    if (!isOfWord) tokens.wrap(value, "{", "}");
  }
}
