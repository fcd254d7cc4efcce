// Disjoint-support decomposition from the bottom up, into ANDs and XORs of two operands.
import { cofactor, tablesEqual, variableWord, type TruthTable } from "../logic/truth-table.js";
import type { GraphBuilder } from "./graph-builder.js";
import type { Literal } from "./graph.js";

/** A truth table, with the literal that each of its variables stands for. */
export interface TableOver {
  readonly table: TruthTable;
  readonly variables: readonly Literal[];
}

/**
 * The same function, in which a gate stands for any two variables that matter only through it. A
 * formula that names each input once is left with a single variable.
 */
export function joinPairs(builder: GraphBuilder, start: TableOver): TableOver {
  const count = start.variables.length;
  let current = start;
  for (let before; current !== before;) {
    before = current;
    // A variable is joined once in each round, so that wide gates become balanced trees.
    for (let first = 0; first < count; first++) {
      let joined: TableOver | undefined;
      for (let second = first + 1; second < count && !joined; second++) {
        joined = joinPair(builder, current, first, second);
      }
      current = joined ?? current;
    }
  }
  return current;
}

/** The gate takes the first variable's place, and the second no longer matters. */
function joinPair(
  builder: GraphBuilder,
  { table, variables }: TableOver,
  first: number,
  second: number,
): TableOver | undefined {
  const corners = [0, 1, 2, 3].map((values) =>
    cofactor(cofactor(table, first, values & 1), second, values >> 1),
  );
  const isOdd = corners.map((corner) => !tablesEqual(corner, corners[0]));
  const odd = corners.filter((_, values) => isOdd[values]);
  if (odd.length === 0 || !odd.every((corner) => tablesEqual(corner, odd[0]))) return undefined;

  const [left, right] = [variables[first], variables[second]];
  const only = isOdd.indexOf(true);
  let gate: Literal;
  if (odd.length === 1) gate = builder.and(left ^ (~only & 1), right ^ (~(only >> 1) & 1));
  else if (odd.length === 3) gate = builder.or(left, right);
  else if (!isOdd[3]) gate = builder.xor(left, right);
  else return undefined;
  return {
    table: odd[0].map((ifSet, word) => {
      const isSet = variableWord(first, word);
      return (ifSet & isSet) | (corners[0][word] & ~isSet);
    }),
    variables: variables.with(first, gate),
  };
}
