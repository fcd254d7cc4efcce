// Builds a sum of cubes in factored form (Brayton's quick factoring), finding XORs too.
import { FALSE, TRUE } from "../graph";
import { Run } from "../pile";
import { ALL_ONES, Table } from "../truth-table";
import { isop } from "./isop";
import { builder, scratch } from "./workshop";

export const TOO_MANY_CUBES = -1;

/** The bits of a cube that stand for uncomplemented variables. */
const PLAIN_LITERALS = 0x55555555;

let variables!: Run;

/** Builds a function of these literals, from its phase with fewer literals. */
export function buildFactored(table: Table, inputs: Run, maxCubes: i32): i32 {
  variables = inputs;
  const plain = isop(table, table, 0, inputs.length, maxCubes);
  const inverse = isop(table, table, ALL_ONES, inputs.length, maxCubes);
  if (inverse && (!plain || literalCount(inverse) < literalCount(plain))) {
    return factor(inverse) ^ 1;
  }
  return plain ? factor(plain) : TOO_MANY_CUBES;
}

function literalCount(cubes: Run): i32 {
  let count = 0;
  for (let index = 0; index < cubes.length; index++) count += popcnt(cubes[index]);
  return count;
}

function commonCube(cubes: Run): i32 {
  let common = -1;
  for (let index = 0; index < cubes.length; index++) common &= cubes[index];
  return common;
}

function quotient(cubes: Run, divisor: i32): Run {
  const result = scratch.run(cubes.length);
  for (let index = 0; index < cubes.length; index++) {
    if ((cubes[index] & divisor) === divisor) result.push(cubes[index] & ~divisor);
  }
  return result;
}

function cubeFree(cubes: Run): Run {
  return quotient(cubes, commonCube(cubes));
}

/** The literal of `among` that most cubes hold, or 0 if none is in two. */
function commonestLiteral(cubes: Run, among: i32): i32 {
  let once = 0;
  let twice = 0;
  for (let index = 0; index < cubes.length; index++) {
    twice |= once & cubes[index];
    once |= cubes[index];
  }
  let best = 0;
  let bestCount = 1;
  for (let rest = twice & among; rest !== 0; rest &= rest - 1) {
    const literal = rest & -rest;
    let count = 0;
    for (let index = 0; index < cubes.length; index++) count += i32((cubes[index] & literal) !== 0);
    if (count <= bestCount) continue;
    best = literal;
    bestCount = count;
  }
  return best;
}

/** A cube-free quotient in which no literal repeats. */
function levelZeroKernel(cubes: Run): Run {
  const literal = commonestLiteral(cubes, -1);
  return literal === 0 ? cubes : levelZeroKernel(cubeFree(quotient(cubes, literal)));
}

function literalsOf(cubes: Run): i32 {
  let all = 0;
  for (let index = 0; index < cubes.length; index++) all |= cubes[index];
  return all;
}

/** Algebraic division by a sum. */
function divide(cubes: Run, divisor: Run): Run {
  const used = literalsOf(divisor);
  const factors = quotient(cubes, divisor[0]);
  let kept = 0;
  for (let index = 0; index < factors.length; index++) {
    const cube = factors[index];
    let divides = (cube & used) === 0;
    for (let at = 1; divides && at < divisor.length; at++) {
      divides = cubes.includes(divisor[at] | cube);
    }
    if (divides) factors[kept++] = cube;
  }
  factors.length = kept;
  return factors;
}

function product(cube: i32): i32 {
  let result = TRUE;
  for (let rest = cube; rest !== 0; rest &= rest - 1) {
    const bit = ctz(rest);
    result = builder.and(result, variables[bit >> 1] ^ (bit & 1));
  }
  return result;
}

/** No literal repeats here. Two cubes such as ab and a'b' make one XOR. */
function flatSum(cubes: Run): i32 {
  let result = FALSE;
  for (let index = 0; index < cubes.length; index++) {
    const cube = cubes[index];
    const opposite = ((cube & PLAIN_LITERALS) << 1) | ((cube >>> 1) & PLAIN_LITERALS);
    if (popcnt(cube) !== 2 || !cubes.includes(opposite)) {
      result = builder.or(result, product(cube));
    } else if (cube < opposite) {
      const differ = builder.xor(product(cube & -cube), product(cube & (cube - 1)));
      result = builder.or(result, differ ^ 1);
    }
  }
  return result;
}

function factorOutLiteral(cubes: Run, among: i32): i32 {
  const literal = commonestLiteral(cubes, among);
  const holders = scratch.run(cubes.length);
  const others = scratch.run(cubes.length);
  for (let index = 0; index < cubes.length; index++) {
    (cubes[index] & literal ? holders : others).push(cubes[index]);
  }
  const part = builder.and(product(commonCube(holders)), factor(cubeFree(holders)));
  return builder.or(part, factor(others));
}

function factor(cubes: Run): i32 {
  const kernel = levelZeroKernel(cubes);
  if (kernel === cubes) return flatSum(cubes);
  const cofactors = divide(cubes, kernel);
  if (cofactors.length === 1) return factorOutLiteral(cubes, cofactors[0]);
  const left = cubeFree(cofactors);
  const right = divide(cubes, left);
  if (commonCube(right) !== 0) return factorOutLiteral(cubes, commonCube(right));
  const inLeft = literalsOf(left);
  const rest = scratch.run(cubes.length);
  for (let index = 0; index < cubes.length; index++) {
    const cube = cubes[index];
    if (!left.includes(cube & inLeft) || !right.includes(cube & ~inLeft)) rest.push(cube);
  }
  return builder.or(builder.and(factor(left), factor(right)), factor(rest));
}
