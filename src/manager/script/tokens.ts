import { InputError, type SourceLocation } from "../../base/errors.js";

/** A script's text. Errors in one without a `file` carry no place. */
export interface ScriptSource {
  readonly text: string;
  readonly file?: string;
}

export type WordPart = string | { readonly variable: string };

export interface Word {
  readonly kind: "word";
  readonly parts: readonly WordPart[];
  /** The text up to its first quote or variable. Only that can make it an option or a keyword. */
  readonly bareStart: string;
  readonly location?: SourceLocation;
}

export type Token =
  Word | { readonly kind: ";" | "newline" | "{" | "}"; readonly location?: SourceLocation };

/** The script ends inside a quote or a block, so more lines could complete it. */
export class UnfinishedScriptError extends InputError {}

const SKIPPED = /(?:[^\S\n]|\\\n)+|#[^\n]*/y;
const PUNCTUATION = /[;{}\n]/y;
const BARE = /(?:(?!\\\n|\$[A-Za-z_{])[^\s;{}"'])+/y;
const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})/;
const VARIABLE_HERE = new RegExp(VARIABLE, "y");
const QUOTED = /"[^"]*"|'[^']*'/y;

export const isVariableName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

export function tokenize({ text: rawText, file }: ScriptSource): Token[] {
  const text = rawText.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  let position = 0;
  let line = 1;
  const here = (): SourceLocation | undefined => (file === undefined ? undefined : { file, line });
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    line += found?.match(/\n/g)?.length ?? 0;
    return found;
  };
  const takeWord = (): Word => {
    const location = here();
    const bareStart = take(BARE) ?? "";
    const parts: WordPart[] = bareStart ? [bareStart] : [];
    for (let piece; (piece = take(QUOTED) ?? take(VARIABLE_HERE) ?? take(BARE));) {
      if (piece.startsWith("'")) parts.push(piece.slice(1, -1));
      else parts.push(...splitAtVariables(piece.startsWith('"') ? piece.slice(1, -1) : piece));
    }
    if (/["']/.test(text.charAt(position))) {
      throw new UnfinishedScriptError("a quote is never closed", here());
    }
    if (text.startsWith("${", position)) {
      throw new InputError("${ must be followed by a variable's name and }", here());
    }
    return { kind: "word", parts, bareStart, location };
  };

  const tokens: Token[] = [];
  while (position < text.length) {
    if (take(SKIPPED)) continue;
    const location = here();
    const mark = take(PUNCTUATION) as ";" | "{" | "}" | "\n" | undefined;
    tokens.push(mark ? { kind: mark === "\n" ? "newline" : mark, location } : takeWord());
  }
  return tokens;
}

function splitAtVariables(text: string): WordPart[] {
  // Splitting on a pattern with two groups gives text, plain name, braced name, text, …
  const pieces: (string | undefined)[] = text.split(VARIABLE);
  return pieces.flatMap((piece, index): WordPart[] => {
    if (!piece) return [];
    return [index % 3 === 0 ? piece : { variable: piece }];
  });
}

/** A word that the tokenizer reads back as exactly this text, and never as an option. */
export function quote(text: string): string {
  if (/^(?!-[-A-Za-z])[\p{L}\p{N}_@%+=:,./-]+$/u.test(text)) return text;
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}
