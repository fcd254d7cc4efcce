import { shippedScript, shippedScriptNames } from "../api/shipped-scripts.js";
import { columns, passHelp, passList } from "../manager/help.js";
import type { Registry } from "../manager/registry.js";
import { KEYWORDS } from "../manager/script/parse.js";

const LANGUAGE = columns([
  ["repeat N { … }", "run up to N rounds, stop when nothing improves, and keep the best"],
  ["best-of { … } { … }", "run each branch on the same design and keep the cheapest"],
  ["", "both take --by FIGURE, such as depth, delay or ands"],
  ["default NAME [VALUE]...", "give $NAME a value unless it has one from -D"],
  ["for NAME in VALUE... { … }", "run the block once for each value"],
  ["if $NAME { … }", "run the block unless $NAME is empty"],
]);

/** Help on one pass or keyword, or else the list of all that a script can do. */
export function helpText(registry: Registry, topic?: string): string {
  if (topic !== undefined)
    return KEYWORDS.includes(topic) ? LANGUAGE : passHelp(registry.get(topic));
  // A shipped script's first line says what it is for.
  const scripts = shippedScriptNames().map(
    (name) => [name, shippedScript(name).text.split("\n")[0].slice("# ".length)] as const,
  );
  return [
    passList(registry),
    `Script commands:\n${LANGUAGE}`,
    `Shipped scripts, for -s NAME:\n${columns(scripts)}`,
  ].join("\n\n");
}
