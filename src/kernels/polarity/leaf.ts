// The innermost step: two variables above a row, kept in registers. A name's two digits are the
// cell of the upper and of the lower variable, where 2 is the XOR of 0 and 1.
import { ROW } from "./rows";
import { VECTOR } from "./vectors";

export const LEAF_VARIABLES = 2;
export const FIXED_LEAF_VARIABLES = 3;
const HALF: usize = 4 * ROW;
/** Four rows of the most terms that three variables can have. */
const EIGHTS = memory.data(<i32>HALF, 16);
memory.fill(EIGHTS, 8, HALF);

/** -1 in each lane that is zero. */
function empty(cells: v128): v128 {
  return i8x16.eq(cells, i8x16.splat(0));
}

/** The common case, which takes a third variable: fixed polarity, one function, one plane. */
export function countFixedLeaf(rows: usize, counts: usize): void {
  for (const end = rows + ROW; rows < end; rows += VECTOR, counts += VECTOR) {
    const f00 = v128.load(rows);
    const f01 = v128.load(rows, ROW);
    const f10 = v128.load(rows, 2 * ROW);
    const f11 = v128.load(rows, 3 * ROW);
    const g00 = v128.load(rows, HALF);
    const g01 = v128.load(rows, HALF + ROW);
    const g10 = v128.load(rows, HALF + 2 * ROW);
    const g11 = v128.load(rows, HALF + 3 * ROW);
    const d00 = v128.xor(f00, g00);
    const d01 = v128.xor(f01, g01);
    const d10 = v128.xor(f10, g10);
    const d11 = v128.xor(f11, g11);
    // Both digits of the third variable count the difference, so it goes first.
    inline.always(addCounts(counts, EIGHTS, d00, d01, d10, d11));
    inline.always(addCounts(counts + HALF, counts, g00, g01, g10, g11));
    inline.always(addCounts(counts, counts, f00, f01, f10, f11));
  }
}

/** Subtracts from four counts at `base` the empty cells under each fixed polarity of two variables. */
function addCounts(target: usize, base: usize, f00: v128, f01: v128, f10: v128, f11: v128): void {
  const empty02 = i8x16.eq(f00, f01);
  const empty12 = i8x16.eq(f10, f11);
  const empty22 = i8x16.eq(v128.xor(f00, f01), v128.xor(f10, f11));
  const lower0 = i8x16.add(empty22, i8x16.eq(f00, f10));
  const lower1 = i8x16.add(empty22, i8x16.eq(f01, f11));
  v128.store(target, inline.always(sum(v128.load(base), lower0, empty(f00), empty02)));
  v128.store(target, inline.always(sum(v128.load(base, ROW), lower1, empty(f01), empty02)), ROW);
  v128.store(
    target,
    inline.always(sum(v128.load(base, 2 * ROW), lower0, empty(f10), empty12)),
    2 * ROW,
  );
  v128.store(
    target,
    inline.always(sum(v128.load(base, 3 * ROW), lower1, empty(f11), empty12)),
    3 * ROW,
  );
}

function sum(first: v128, second: v128, third: v128, fourth: v128): v128 {
  return i8x16.add(i8x16.add(first, second), i8x16.add(third, fourth));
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
    const digit = ROW * (mixed ? 3 : 2);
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
