import type { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, not, type Literal } from "../ir/graph.js";
import { lowestBit, popcount } from "../logic/bits.js";
import { isop, type SmallCube } from "../logic/isop.js";
import { complement, type TruthTable } from "../logic/truth-table.js";

/** The bits of a cube that stand for uncomplemented variables. */
const PLAIN_LITERALS = 0x55555555;

const commonCube = (cubes: readonly SmallCube[]): SmallCube =>
  cubes.reduce((common, cube) => common & cube, -1);

const quotient = (cubes: readonly SmallCube[], divisor: SmallCube): SmallCube[] =>
  cubes.filter((cube) => (cube & divisor) === divisor).map((cube) => cube & ~divisor);

const cubeFree = (cubes: readonly SmallCube[]): SmallCube[] => quotient(cubes, commonCube(cubes));

/** The literal of `among` that most cubes hold, or 0 if none is in two. */
function commonestLiteral(cubes: readonly SmallCube[], among: SmallCube): SmallCube {
  let [once, twice] = [0, 0];
  for (const cube of cubes) {
    twice |= once & cube;
    once |= cube;
  }
  let [best, bestCount] = [0, 1];
  for (let rest = twice & among; rest !== 0; rest &= rest - 1) {
    const literal = rest & -rest;
    let count = 0;
    for (const cube of cubes) if (cube & literal) count++;
    if (count > bestCount) [best, bestCount] = [literal, count];
  }
  return best;
}

/** A cube-free quotient in which no literal repeats. */
function levelZeroKernel(cubes: readonly SmallCube[]): readonly SmallCube[] {
  const literal = commonestLiteral(cubes, -1);
  return literal === 0 ? cubes : levelZeroKernel(cubeFree(quotient(cubes, literal)));
}

/** Algebraic division by a sum. */
function divide(cubes: readonly SmallCube[], divisor: readonly SmallCube[]): SmallCube[] {
  const used = divisor.reduce((all, cube) => all | cube, 0);
  return quotient(cubes, divisor[0]).filter(
    (factor) => (factor & used) === 0 && divisor.every((cube) => cubes.includes(cube | factor)),
  );
}

/** Builds the OR of some cubes in factored form (Brayton's quick factoring), finding XORs too. */
function buildFactored(
  builder: GraphBuilder,
  sum: readonly SmallCube[],
  variables: ArrayLike<Literal>,
): Literal {
  function product(cube: SmallCube): Literal {
    let result = TRUE;
    for (let rest = cube; rest !== 0; rest &= rest - 1) {
      const bit = lowestBit(rest);
      result = builder.and(result, variables[bit >> 1] ^ (bit & 1));
    }
    return result;
  }

  /** No literal repeats here. Two cubes such as ab and a'b' make one XOR. */
  function flatSum(cubes: readonly SmallCube[]): Literal {
    return cubes.reduce((result, cube, index) => {
      const opposite = ((cube & PLAIN_LITERALS) << 1) | ((cube >>> 1) & PLAIN_LITERALS);
      const partner = popcount(cube) === 2 ? cubes.indexOf(opposite) : -1;
      if (partner < 0) return builder.or(result, product(cube));
      if (partner < index) return result;
      return builder.or(
        result,
        not(builder.xor(product(cube & -cube), product(cube & (cube - 1)))),
      );
    }, FALSE);
  }

  function factorOutLiteral(cubes: readonly SmallCube[], among: SmallCube): Literal {
    const literal = commonestLiteral(cubes, among);
    const holders = cubes.filter((cube) => cube & literal);
    const part = builder.and(product(commonCube(holders)), factor(cubeFree(holders)));
    return builder.or(part, factor(cubes.filter((cube) => !(cube & literal))));
  }

  function factor(cubes: readonly SmallCube[]): Literal {
    const kernel = levelZeroKernel(cubes);
    if (kernel === cubes) return flatSum(cubes);
    const cofactors = divide(cubes, kernel);
    if (cofactors.length === 1) return factorOutLiteral(cubes, cofactors[0]);
    const left = cubeFree(cofactors);
    const right = divide(cubes, left);
    if (commonCube(right) !== 0) return factorOutLiteral(cubes, commonCube(right));
    const done = new Set(left.flatMap((first) => right.map((second) => first | second)));
    const rest = cubes.filter((cube) => !done.has(cube));
    return builder.or(builder.and(factor(left), factor(right)), factor(rest));
  }

  return factor(sum);
}

/**
 * Builds a function between `lower` and `upper` from the sum of products of whichever phase has
 * fewer literals. Gives `undefined` if both have more than `maxCubes` cubes.
 */
export function buildFactoredTable(
  builder: GraphBuilder,
  lower: TruthTable,
  upper: TruthTable,
  variables: ArrayLike<Literal>,
  maxCubes: number,
): Literal | undefined {
  const plain = isop(lower, upper, variables.length, maxCubes);
  const inverse = isop(complement(upper), complement(lower), variables.length, maxCubes);
  const size = (cubes?: SmallCube[]): number =>
    cubes?.reduce((count, cube) => count + popcount(cube), 0) ?? Infinity;
  if (inverse && size(inverse) < size(plain))
    return not(buildFactored(builder, inverse, variables));
  return plain && buildFactored(builder, plain, variables);
}
