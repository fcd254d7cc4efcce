// The text of Verilog's macros: their definitions, arguments and expansion.

export interface Macro {
  /** Absent if it takes no brackets. */
  readonly parameters?: readonly { readonly name: string; readonly fallback?: string }[];
  readonly body: string;
}

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"`;
/** Comments, strings and escaped names, in which no other character has its meaning. */
export const OPAQUE_TEXT = String.raw`//.*|/\*[^]*?\*/|${STRING}|\\\S+`;

const LIST_PIECE = new RegExp(String.raw`${OPAQUE_TEXT}|[^]`, "y");
const DEFINITION_PIECE = new RegExp(String.raw`\\[ \t]*\n|\`\\\`"|\`"|${OPAQUE_TEXT}|[^\n]`, "y");
const BODY_PIECE = new RegExp(String.raw`\`\\\`"|\`"|\`\`|${STRING}|'[sS]?[bodhBODH]|[\w$]+`, "g");
const QUOTING: Readonly<Record<string, string>> = { '`\\`"': '\\"', '`"': '"', "``": "" };

const isComment = (piece: string): boolean => /^\/[/*]/.test(piece);

/** The items in the round brackets that open at `start`, or `undefined` if they never close. */
export function readList(
  text: string,
  start: number,
): { items: string[]; end: number } | undefined {
  const items = [""];
  let depth = 0;
  LIST_PIECE.lastIndex = start + 1;
  for (let match = LIST_PIECE.exec(text); match; match = LIST_PIECE.exec(text)) {
    const [piece] = match;
    if (piece === ")" && depth === 0) {
      // An escaped name ends only at a blank.
      const trimmed = items.map((item) => item.trim().replace(/\\\S+$/, "$& "));
      return { items: trimmed, end: LIST_PIECE.lastIndex };
    }
    depth += Number("([{".includes(piece)) - Number(")]}".includes(piece));
    if (piece === "," && depth === 0) items.push("");
    else items[items.length - 1] += isComment(piece) ? " " : piece;
  }
  return undefined;
}

/** What follows a macro's name in a `define, up to the first line end that has no backslash. */
export function readDefinition(text: string, start: number): { macro: Macro; end: number } {
  let [definition, end] = ["", start];
  DEFINITION_PIECE.lastIndex = start;
  for (let match = DEFINITION_PIECE.exec(text); match; match = DEFINITION_PIECE.exec(text)) {
    const [piece] = match;
    if (piece.startsWith("//") && piece.endsWith("\\")) DEFINITION_PIECE.lastIndex--;
    definition += /^\\\s/.test(piece) ? "\n" : isComment(piece) ? " " : piece;
    end = DEFINITION_PIECE.lastIndex;
  }
  const list = definition.startsWith("(") ? readList(definition, 0) : undefined;
  const parameters = list?.items.filter(Boolean).map((item) => {
    const [name, fallback] = item.split(/\s*=\s*([^]*)/);
    return { name, fallback };
  });
  const body = definition
    .slice(list?.end)
    .trim()
    .replace(/\\\S+$/, "$& ");
  return { macro: { parameters, body }, end };
}

/** The body with these arguments, or `undefined` if they are too few or too many. */
export function expand(
  { parameters = [], body }: Macro,
  given: readonly string[],
): string | undefined {
  if (given.length > Math.max(parameters.length, Number(given[0] === ""))) return undefined;
  const values = new Map(
    parameters.map(({ name, fallback }, index) => [
      name,
      given[index] || (fallback ?? given[index]),
    ]),
  );
  if ([...values.values()].some((value) => value === undefined)) return undefined;
  return body.replace(BODY_PIECE, (piece) =>
    piece.startsWith("`") ? QUOTING[piece] : (values.get(piece) ?? piece),
  );
}
