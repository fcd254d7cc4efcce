// Yosys reads `pack::NAME`, but few of its releases read `import pack::*`.
import { identifier } from "../syntax.js";
import type { Span, Tokens } from "./tokens.js";

/**
 * Removes each import, and puts the package before every name that it brought in. A local name that
 * hides one of those gets the package in its declaration too, which Yosys refuses.
 */
export function expandImports(tokens: Tokens): void {
  const packages = new Map<string, Set<string>>();
  const scopes: Span[] = [...tokens.modules];
  for (
    let start = tokens.findFrom(0, "package");
    start < tokens.length;
    start = tokens.findFrom(start + 1, "package")
  ) {
    const body = { start: start + 3, end: tokens.findFrom(start, "endpackage") };
    if (!tokens.name(start + 1) || body.end === tokens.length) continue;
    packages.set(tokens.name(start + 1), namesIn(tokens, body));
    scopes.push(body);
  }
  if (packages.size === 0) return;
  const qualified = new Set<number>();
  for (
    let start = tokens.findFrom(0, "import");
    start < tokens.length;
    start = tokens.findFrom(start + 1, "import")
  ) {
    const end = tokens.findFrom(start, ";");
    const items = tokens.items({ start: start + 1, end });
    if (!items.every((item) => packages.has(tokens.name(item.start)))) continue;
    const scopeEnd =
      scopes.find((scope) => scope.start <= start && start < scope.end)?.end ?? tokens.length;
    for (const item of items) {
      const [from, only] = [tokens.name(item.start), tokens.name(item.end - 1)];
      const names = only ? new Set([only]) : packages.get(from);
      for (let index = end; index < scopeEnd; index++) {
        const isMember =
          /^[.:]$/.test(tokens.mark(index - 1)) &&
          (tokens.mark(index - 1) === "." || tokens.mark(index - 2) === ":");
        if (!names?.has(tokens.name(index)) || isMember || qualified.has(index)) continue;
        qualified.add(index);
        tokens.spellings[index] = `${identifier(from)}::${tokens.spellings[index]}`;
      }
    }
    tokens.replace({ start, end: end + 1 }, "");
  }
}

/** Its parameters, types, enumerated values and functions. */
function namesIn(tokens: Tokens, body: Span): Set<string> {
  const places: number[] = [];
  for (let start = body.start; start < body.end;) {
    const keyword = tokens.mark(start);
    const end = tokens.find({ ...body, start }, ";");
    const item = { start, end };
    if (keyword === "parameter" || keyword === "localparam")
      places.push(...tokens.items(item).map((part) => tokens.find(part, "=") - 1));
    if (keyword === "typedef") places.push(end - 1);
    if (keyword === "typedef" && tokens.mark(start + 1) === "enum")
      places.push(...tokens.items(tokens.inside(tokens.find(item, "{"))).map((part) => part.start));
    start = end + 1;
    if (keyword !== "function" && keyword !== "task") continue;
    places.push(tokens.find(item, "(") - 1);
    start = tokens.findFrom(end, `end${keyword}`) + 1;
    if (tokens.mark(start) === ":") start += 2;
  }
  return new Set(places.map((place) => tokens.name(place)).filter(Boolean));
}
