// The innermost step: two variables above a row, kept in registers. A name's two digits are the
// cell of the upper and of the lower variable, where 2 is the XOR of 0 and 1.
import { ROW } from "./rows";
import { VECTOR } from "./vectors";

export const LEAF_VARIABLES = 2;

/** -1 in each lane that is zero. */
function empty(cells: v128): v128 {
  return i8x16.eq(cells, i8x16.splat(0));
}

/** The common case of `countLeaf`: fixed polarity, one function, at most 8 outputs. */
export function countFixedLeaf(rows: usize, counts: usize): void {
  const four = i8x16.splat(4);
  for (const end = rows + ROW; rows < end; rows += VECTOR, counts += VECTOR) {
    const f00 = v128.load(rows);
    const f01 = v128.load(rows, ROW);
    const f10 = v128.load(rows, 2 * ROW);
    const f11 = v128.load(rows, 3 * ROW);
    const empty02 = i8x16.eq(f00, f01);
    const empty12 = i8x16.eq(f10, f11);
    const shared = i8x16.add(four, i8x16.eq(v128.xor(f00, f01), v128.xor(f10, f11)));
    const lower0 = i8x16.add(shared, i8x16.eq(f00, f10));
    const lower1 = i8x16.add(shared, i8x16.eq(f01, f11));
    v128.store(counts, i8x16.add(lower0, i8x16.add(empty(f00), empty02)));
    v128.store(counts, i8x16.add(lower1, i8x16.add(empty(f01), empty02)), ROW);
    v128.store(counts, i8x16.add(lower0, i8x16.add(empty(f10), empty12)), 2 * ROW);
    v128.store(counts, i8x16.add(lower1, i8x16.add(empty(f11), empty12)), 3 * ROW);
  }
}

/**
 * Counts the non-zero cells under each polarity of two variables, over several functions. Each of
 * the four cofactors has `planes` rows per function, and a cell is zero if it is so in every plane.
 */
export function countLeaf(
  rows: usize,
  counts: usize,
  functions: usize,
  planes: usize,
  mixed: bool,
): void {
  const cofactor = functions * planes * ROW;
  const zero = i8x16.splat(0);
  const most = i8x16.splat(<i8>(4 * functions));
  for (let column: usize = 0; column < ROW; column += VECTOR) {
    // The counts of empty cells, negated.
    let n00 = zero, n01 = zero, n02 = zero, n10 = zero, n11 = zero, n12 = zero; // prettier-ignore
    let n20 = zero, n21 = zero, n22 = zero; // prettier-ignore
    for (let at = rows + column; at < rows + cofactor;) {
      let c00 = v128.load(at);
      let c01 = v128.load(at + cofactor);
      let c10 = v128.load(at + 2 * cofactor);
      let c11 = v128.load(at + 3 * cofactor);
      let c02 = v128.xor(c00, c01);
      let c12 = v128.xor(c10, c11);
      let c20 = v128.xor(c00, c10);
      let c21 = v128.xor(c01, c11);
      let c22 = v128.xor(c02, c12);
      const end = at + planes * ROW;
      for (at += ROW; at < end; at += ROW) {
        const f00 = v128.load(at);
        const f01 = v128.load(at + cofactor);
        const f10 = v128.load(at + 2 * cofactor);
        const f11 = v128.load(at + 3 * cofactor);
        c00 = v128.or(c00, f00);
        c01 = v128.or(c01, f01);
        c10 = v128.or(c10, f10);
        c11 = v128.or(c11, f11);
        c02 = v128.or(c02, v128.xor(f00, f01));
        c12 = v128.or(c12, v128.xor(f10, f11));
        c20 = v128.or(c20, v128.xor(f00, f10));
        c21 = v128.or(c21, v128.xor(f01, f11));
        c22 = v128.or(c22, v128.xor(v128.xor(f00, f01), v128.xor(f10, f11)));
      }
      n00 = i8x16.add(n00, empty(c00));
      n01 = i8x16.add(n01, empty(c01));
      n02 = i8x16.add(n02, empty(c02));
      n10 = i8x16.add(n10, empty(c10));
      n11 = i8x16.add(n11, empty(c11));
      n12 = i8x16.add(n12, empty(c12));
      n20 = i8x16.add(n20, empty(c20));
      n21 = i8x16.add(n21, empty(c21));
      n22 = i8x16.add(n22, empty(c22));
    }
    const target = counts + column;
    const digit = (mixed ? 3 : 2) * ROW;
    storeSums(target, most, i8x16.add(n00, n20), i8x16.add(n01, n21), i8x16.add(n02, n22), mixed);
    storeSums(
      target + digit,
      most,
      i8x16.add(n10, n20),
      i8x16.add(n11, n21),
      i8x16.add(n12, n22),
      mixed,
    );
    if (!mixed) continue;
    storeSums(
      target + 2 * digit,
      most,
      i8x16.add(n00, n10),
      i8x16.add(n01, n11),
      i8x16.add(n02, n12),
      mixed,
    );
  }
}

function storeSums(
  target: usize,
  most: v128,
  low: v128,
  high: v128,
  difference: v128,
  mixed: bool,
): void {
  const shared = i8x16.add(most, difference);
  v128.store(target, i8x16.add(low, shared));
  v128.store(target, i8x16.add(high, shared), ROW);
  if (mixed) v128.store(target, i8x16.add(most, i8x16.add(low, high)), 2 * ROW);
}
