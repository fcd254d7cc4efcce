// Cell functions, as genlib and Liberty spell them.
import { InputError, type SourceLocation } from "../../base/errors.js";
import { complement, tableOf, variableTable, type TruthTable } from "../../logic/truth-table.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";

/** Wider cells are kept as boundaries and not mapped to. */
export const MAX_CELL_INPUTS = 12;

type Operator = "and" | "or" | "xor";

/** Weakest first. The two formats disagree on XOR. */
const PRECEDENCE = { genlib: ["or", "xor", "and"], liberty: ["or", "and", "xor"] } as const;
const SPELLINGS: Readonly<Record<Operator, readonly string[]>> = {
  and: ["*", "&", "&&"],
  or: ["+", "|", "||"],
  xor: ["^"],
};
const CONSTANTS = new Map([
  ["0", false],
  ["1", true],
  ["CONST0", false],
  ["CONST1", true],
]);

const tokensOf = (formula: string): string[] =>
  formula.replace(/["\\]/g, " ").match(/[\w.$[\]<>]+|&&|\|\||\S/g) ?? [];
const isWord = (token: string): boolean => /^\w/.test(token);

/** The pins that a formula reads, in order of appearance. */
export function formulaVariables(formula: string): string[] {
  return [...new Set(tokensOf(formula))].filter((token) => isWord(token) && !CONSTANTS.has(token));
}

export function formulaTable(
  formula: string,
  variables: readonly string[],
  dialect: keyof typeof PRECEDENCE,
  location: SourceLocation,
): TruthTable {
  const tokens = tokensOf(formula);
  let position = 0;
  const fail = (cause: string): never => {
    throw new InputError(`${cause} in the function ${quote(formula.trim())}`, location);
  };
  const accept = (spellings: readonly string[]): boolean =>
    spellings.includes(tokens[position]) && ++position > 0;
  const startsOperand = (): boolean => /^[\w(!~]/.test(tokens[position] ?? "");

  const atom = (depth: number): TruthTable => {
    checkLimit("levels of nesting", depth, location);
    const token = tokens[position++] ?? fail("an operand is missing");
    if (token === "!" || token === "~") return complement(atom(depth + 1));
    if (token === "(") {
      const inner = expression(0, depth + 1);
      return accept([")"]) ? inner : fail('")" is missing');
    }
    const constant = CONSTANTS.get(token);
    if (constant !== undefined) return tableOf(variables.length, () => constant);
    if (!variables.includes(token)) fail(`unexpected ${quote(token)}`);
    return variableTable(variables.indexOf(token), variables.length);
  };

  const expression = (level: number, depth: number): TruthTable => {
    const operator: Operator | undefined = PRECEDENCE[dialect][level];
    let table = operator ? expression(level + 1, depth) : atom(depth);
    if (!operator) while (accept(["'"])) table = complement(table);
    // Two operands side by side are an AND.
    while (operator && (accept(SPELLINGS[operator]) || (operator === "and" && startsOperand()))) {
      table = combine(operator, table, expression(level + 1, depth));
    }
    return table;
  };

  const table = expression(0, 0);
  return position < tokens.length ? fail(`unexpected ${quote(tokens[position])}`) : table;
}

function combine(operator: Operator, left: TruthTable, right: TruthTable): TruthTable {
  if (operator === "and") return left.map((word, index) => word & right[index]);
  return left.map((word, index) => (operator === "or" ? word | right[index] : word ^ right[index]));
}
