import { InputError, LimitError } from "../../base/errors.js";
import { UnfinishedScriptError, tokenize } from "./tokens.js";
import type { ScriptSource, Token, Word } from "./tokens.js";

/** The commands that belong to the language and are no passes. */
export const KEYWORDS: readonly string[] = ["repeat", "best-of", "for", "if", "default"];

const MAX_NESTING = 64;

/** Every command has one shape: a name, words, then any blocks in braces. */
export interface Statement {
  readonly name: Word;
  readonly words: readonly Word[];
  readonly blocks: readonly (readonly Statement[])[];
}

export function parseScript(source: ScriptSource): Statement[] {
  const tokens = tokenize(source);
  let position = 0;

  const parseStatements = (depth: number): Statement[] => {
    const statements: Statement[] = [];
    while (position < tokens.length && tokens[position].kind !== "}") {
      const token = tokens[position++];
      if (token.kind === "word") statements.push(parseStatement(token, depth));
      if (token.kind === "{") throw new InputError("{ must follow a command", token.location);
    }
    return statements;
  };

  const parseStatement = (name: Word, depth: number): Statement => {
    const words: Word[] = [];
    for (let next = tokens.at(position); next?.kind === "word"; next = tokens.at(++position)) {
      words.push(next);
    }
    const blocks: Statement[][] = [];
    for (let open; (open = takeOpeningBrace());) blocks.push(parseBlock(open, depth + 1));
    return { name, words, blocks };
  };

  /** A block may start on a later line. */
  const takeOpeningBrace = (): Token | undefined => {
    let ahead = position;
    while (tokens.at(ahead)?.kind === "newline") ahead++;
    if (tokens.at(ahead)?.kind !== "{") return undefined;
    position = ahead + 1;
    return tokens[ahead];
  };

  const parseBlock = ({ location }: Token, depth: number): Statement[] => {
    if (depth > MAX_NESTING) {
      throw new LimitError(`blocks nest deeper than the limit of ${MAX_NESTING}`, location);
    }
    const statements = parseStatements(depth);
    if (position++ === tokens.length)
      throw new UnfinishedScriptError("{ is never closed", location);
    return statements;
  };

  const statements = parseStatements(0);
  if (position < tokens.length) throw new InputError("} closes nothing", tokens[position].location);
  return statements;
}

/** The names of the variables that the statements read. */
export function variablesUsed(statements: readonly Statement[]): string[] {
  return statements.flatMap(({ name, words, blocks }) => [
    ...[name, ...words]
      .flatMap((word) => word.parts)
      .flatMap((part) => (typeof part === "string" ? [] : [part.variable])),
    ...blocks.flatMap(variablesUsed),
  ]);
}
