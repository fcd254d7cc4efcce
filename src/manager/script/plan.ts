import { match } from "ts-pattern";
import { InputError, LimitError, type SourceLocation } from "../../base/errors.js";
import { option, type OptionSet, type OptionValues } from "../options.js";
import type { Pass } from "../pass.js";
import { RANKING_OPTION, type Ranking } from "../ranking.js";
import type { Registry } from "../registry.js";
import { parseArguments, type Signature, type TypedWords } from "./arguments.js";
import type { Statement } from "./parse.js";
import { isVariableName } from "./tokens.js";
import { expand, type Argument, type Variables } from "./variables.js";

export interface Call {
  readonly kind: "call";
  readonly pass: Pass;
  readonly options: OptionValues<OptionSet>;
  readonly typed: TypedWords;
  /** The call as it could be typed, with its variables replaced. */
  readonly command: string;
  readonly location?: SourceLocation;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly rounds: number;
  readonly by?: Ranking;
  readonly steps: Plan;
}

export interface BestOf {
  readonly kind: "best-of";
  readonly by?: Ranking;
  readonly branches: readonly Plan[];
}

/** A checked script: every pass exists, every option is typed, and no variable is left. */
export type Plan = readonly (Call | Repeat | BestOf)[];

const MAX_COMMANDS = 100_000;

const REPEAT = {
  options: { rounds: option.integer("the most rounds to run", { min: 1 }), by: RANKING_OPTION },
  positional: ["rounds"],
};
const BEST_OF = { options: { by: RANKING_OPTION } };

/** `onStatement` sees each statement that an `if` or an empty `for` does not leave out. */
export function planScript(
  statements: readonly Statement[],
  registry: Registry,
  variables: Variables = new Map(),
  onStatement?: (statement: Statement) => void,
): Plan {
  let commandCount = 0;

  const planBlock = (block: readonly Statement[], outer: Variables): Plan => {
    const scope = new Map(outer);
    return block.flatMap((statement) => planStatement(statement, scope));
  };

  const planStatement = (statement: Statement, scope: Map<string, readonly string[]>): Plan => {
    const { blocks } = statement;
    const { location } = statement.name;
    if (++commandCount > MAX_COMMANDS) {
      throw new LimitError(`the script passes the limit of ${MAX_COMMANDS} commands`, location);
    }
    onStatement?.(statement);
    const name = expand(statement.name, scope).values.join(" ");
    const words = statement.words.map((word) => expand(word, scope));
    const expect = (wellFormed: boolean, usage: string): void => {
      if (!wellFormed) throw new InputError(`expected ${usage}`, location);
    };
    return match(name)
      .returnType<Plan>()
      .with("default", () => {
        const variable = words.at(0)?.bareStart ?? "";
        expect(isVariableName(variable) && blocks.length === 0, "default NAME [VALUE]...");
        if (!scope.has(variable)) scope.set(variable, valuesOf(words.slice(1)));
        return [];
      })
      .with("if", () => {
        expect(words.length === 1 && blocks.length === 1, "if $NAME { … }");
        return words[0].values.length > 0 ? planBlock(blocks[0], scope) : [];
      })
      .with("for", () => {
        const [variable = "", link] = words.map((word) => word.bareStart);
        const wellFormed = isVariableName(variable) && link === "in" && blocks.length === 1;
        expect(wellFormed, "for NAME in VALUE... { … }");
        return valuesOf(words.slice(2)).flatMap((value) =>
          planBlock(blocks[0], new Map(scope).set(variable, [value])),
        );
      })
      .with("repeat", () => {
        expect(blocks.length === 1, "repeat N { … }");
        const { values } = parseFor(name, REPEAT, words, location);
        return [{ kind: "repeat", ...values, steps: planBlock(blocks[0], scope) }];
      })
      .with("best-of", () => {
        expect(blocks.length > 0, "best-of { … } { … }");
        const { values } = parseFor(name, BEST_OF, words, location);
        const branches = blocks.map((block) => planBlock(block, scope));
        return [{ kind: "best-of", ...values, branches }];
      })
      .otherwise(() => {
        const pass = registry.get(name, location);
        expect(blocks.length === 0, `no block after ${name}`);
        const { values, typed, spelling } = parseFor(name, pass, words, location);
        const command = [name, ...spelling].join(" ");
        return [{ kind: "call", pass, options: values, typed, command, location }];
      });
  };

  return planBlock(statements, variables);
}

const valuesOf = (words: readonly Argument[]): string[] => words.flatMap((word) => word.values);

function parseFor<Options extends OptionSet>(
  name: string,
  signature: Signature<Options>,
  words: readonly Argument[],
  location: SourceLocation | undefined,
): ReturnType<typeof parseArguments<Options>> {
  try {
    return parseArguments(signature, words);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${name}: ${error.message}`, location);
    throw error;
  }
}

/** Every call in the plan, in the order written. */
export function callsOf(plan: Plan): Call[] {
  return plan.flatMap((step) =>
    match(step)
      .with({ kind: "call" }, (call) => [call])
      .with({ kind: "repeat" }, ({ steps }) => callsOf(steps))
      .with({ kind: "best-of" }, ({ branches }) => branches.flatMap(callsOf))
      .exhaustive(),
  );
}

/** The paths that a call reads, or those that it writes. */
export function filesOf({ pass, options }: Call, role: "input" | "output"): string[] {
  return Object.entries(pass.options)
    .filter(([, { file }]) => file === role)
    .flatMap(([key]) => options[key])
    .filter((path) => typeof path === "string");
}
