// Splits f(A, B, C) into g(A, C) op h(B, C), after Mishchenko, Steinbach and Perkowski, "An
// algorithm for bi-decomposition of logic functions", 2001. A and B grow greedily from a pair.
import { cofactor, isZero, type TruthTable } from "../../logic/truth-table.js";
import { andTables, derivative, exists, intersects, without } from "../partial-function.js";
import { xorRemainder, type PartialFunction } from "../partial-function.js";

export interface Split {
  readonly first: PartialFunction;
  /** What is left to do once `first` has been built as this table. */
  readonly second: (built: TruthTable) => PartialFunction;
}

/** Two sets of variables, grown while `accepts(side, variable)` holds. The smaller grows first. */
function growSides(
  [first, second]: readonly number[],
  order: readonly number[],
  accepts: (sides: number[][], side: number, variable: number) => boolean,
): number[][] {
  const sides = [[first], [second]];
  for (const variable of order) {
    if (variable === first || variable === second) continue;
    const smaller = Number(sides[1].length < sides[0].length);
    const side = [smaller, 1 - smaller].find((each) => accepts(sides, each, variable));
    if (side !== undefined) sides[side].push(variable);
  }
  return sides;
}

function findPair(
  order: readonly number[],
  separable: (first: number, second: number) => boolean,
): number[] | undefined {
  for (let second = 1; second < order.length; second++) {
    for (let first = 0; first < second; first++) {
      if (separable(order[first], order[second])) return [order[first], order[second]];
    }
  }
  return undefined;
}

const existsAll = (table: TruthTable, variables: readonly number[]): TruthTable =>
  variables.reduce(exists, table);

/** An OR of two functions, each of which lacks some variables. */
export function orSplit({ on, off }: PartialFunction, order: readonly number[]): Split | undefined {
  const needing = order.map((_, variable) => andTables(on, exists(off, variable)));
  const pair = findPair(order, (first, second) => !intersects(needing[first], needing[second]));
  if (!pair) return undefined;
  const offs = pair.map((variable) => exists(off, variable));
  const [left, right] = growSides(pair, order, (_, side, variable) => {
    const wider = exists(offs[side], variable);
    if (intersects(andTables(on, wider), offs[1 - side])) return false;
    offs[side] = wider;
    return true;
  });
  return {
    first: { on: existsAll(andTables(on, offs[0]), right), off: offs[1] },
    second: (built) => ({ on: existsAll(without(on, built), left), off: offs[0] }),
  };
}

/** An XOR of two such functions. Don't-cares count as 0 while the variables are parted. */
export function xorSplit(target: PartialFunction, order: readonly number[]): Split | undefined {
  const slopes = order.map((_, variable) => derivative(target.on, variable));
  const separable = (first: number, second: number): boolean =>
    isZero(derivative(slopes[first], second));
  const pair = findPair(order, separable);
  if (!pair) return undefined;
  const [left, right] = growSides(pair, order, (sides, side, variable) =>
    sides[1 - side].every((other) => separable(variable, other)),
  );
  const on = right.reduce((table, at) => cofactor(table, at, order[at] & 1), target.on);
  return {
    first: { on, off: on.map((word) => ~word) },
    second(built) {
      const rest = xorRemainder(target, built);
      return { on: existsAll(rest.on, left), off: existsAll(rest.off, left) };
    },
  };
}
