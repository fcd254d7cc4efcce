// Yosys drops the attributes of a gate primitive, so a kept one drives a kept net of its own.
import type { Setting } from "../../../ir/ports.js";
import { isKept } from "../../network/keep.js";
import { KEPT_SUFFIX, PRIMITIVES, identifier } from "../syntax.js";
import type { Tokens } from "./tokens.js";

export function keepMarkedGates(tokens: Tokens): void {
  for (let start = 0; start < tokens.length; start++) {
    const marks: Setting[] = [];
    let keyword = start;
    for (; tokens.mark(keyword) === "(*"; keyword = tokens.after(keyword)) {
      for (const { start: name, end } of tokens.items(tokens.inside(keyword)))
        marks.push([tokens.name(name), tokens.textOf({ start: name + 2, end }).trim()]);
    }
    if (PRIMITIVES.includes(tokens.mark(keyword)) && isKept(marks))
      addKeptNets(tokens, start, keyword);
    start = keyword;
  }
}

function addKeptNets(tokens: Tokens, start: number, keyword: number): void {
  const end = tokens.findFrom(keyword, ";");
  let [before, after] = ["", ""];
  for (const gate of tokens.items({ start: keyword, end })) {
    const terminals = tokens.lastPartOf(gate);
    const output = tokens.items(tokens.inside(terminals)).at(0);
    if (!output) continue;
    const range = tokens.find(gate, "[");
    const isArray = range < terminals;
    const name = tokens.name((isArray ? range : terminals) - 1) || `gate${terminals}`;
    const net = identifier(name + KEPT_SUFFIX);
    before += `(* keep *) wire ${isArray ? `[${tokens.widthOf(range)} - 1:0]` : ""} ${net}; `;
    after += `assign ${tokens.textOf(output)} = ${net}; `;
    tokens.replace(output, net);
  }
  const isWholeGenerateBlock = /^([):]|else|default)$/.test(tokens.mark(start - 1));
  if (isWholeGenerateBlock) [before, after] = [`begin ${before}`, `${after}end`];
  tokens.wrap({ start, end: end + 1 }, before, after);
}
