// A row holds the 3^5 extended-truth-vector cells of the five lowest variables, padded to 256.
// Every step above those variables then works on whole vectors, with no shuffles.
import { VECTOR, combine, xorInto } from "./vectors";

export const ROW: usize = 256;
export const ROW_VARIABLES = 5;
const CELLS: usize = 243;
const MINTERMS: usize = 32;

/** Per minterm of five variables, its cell: the same digits, read in base 3. */
const CELL_OF_MINTERM: StaticArray<u8> = [
  0, 1, 3, 4, 9, 10, 12, 13, 27, 28, 30, 31, 36, 37, 39, 40, 81, 82, 84, 85, 90, 91, 93, 94, 108,
  109, 111, 112, 117, 118, 120, 121,
];
const mintermBytes = memory.data(<i32>MINTERMS, 16);

/** Fills a row, a bit per output in each cell, from one truth-table word of up to 8 outputs. */
export function fillRow(row: usize, words: usize, outputs: usize): void {
  const byteOfLane = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const bitOfLane = i32x4(0x08040201, 0x80402010, 0x08040201, 0x80402010);
  for (let half: usize = 0; half < 2; half++) {
    let bytes = i8x16.splat(0);
    for (let output: usize = 0; output < outputs; output++) {
      const spread = i8x16.swizzle(v128.load16_splat(words + 4 * output + 2 * half), byteOfLane);
      bytes = i8x16.sub(i8x16.add(bytes, bytes), i8x16.eq(v128.and(spread, bitOfLane), bitOfLane));
    }
    v128.store(mintermBytes + VECTOR * half, bytes);
  }
  for (let minterm: usize = 0; minterm < MINTERMS; minterm += 4) {
    fillTwoVariables(row + <usize>CELL_OF_MINTERM[<i32>minterm], mintermBytes + minterm);
  }
  for (let minterm: usize = 0; minterm < MINTERMS; minterm += 8) {
    const start = row + <usize>CELL_OF_MINTERM[<i32>minterm];
    store<u64>(start, load<u64>(start) ^ load<u64>(start, 9), 18);
    store<u8>(start, load<u8>(start, 8) ^ load<u8>(start, 17), 26);
  }
  for (let start = row; start <= row + 81; start += 81) {
    // Two overlapping vectors make 27 bytes.
    xorInto(start + 54, start, start + 27, VECTOR);
    xorInto(start + 65, start + 11, start + 38, VECTOR);
  }
  v128.store(row + ROW - VECTOR, i8x16.splat(0));
  xorInto(row + 162, row, row + 81, 80);
  store<u8>(row, load<u8>(row, 80) ^ load<u8>(row, 161), 242);
}

function fillTwoVariables(cells: usize, minterms: usize): void {
  const low = withDifference(load<u16>(minterms));
  const high = withDifference(load<u16>(minterms, 2));
  store<u64>(cells, low | (high << 24) | ((low ^ high) << 48));
  store<u8>(cells, (low ^ high) >> 16, 8);
}

/** Two bytes, followed by their XOR. */
function withDifference(pair: u64): u64 {
  return pair | (((pair ^ (pair >> 8)) & 0xff) << 16);
}

/** Turns a row of 32-bit counts per cell into the counts of its 243 or 32 polarities at `target`. */
export function reduceRow(target: usize, row: usize, mixed: bool): void {
  const end = row + 4 * CELLS;
  for (let stride: usize = 4 * 81; stride >= 4 * 9; stride /= 3) {
    for (let at = row; at < end; at += 3 * stride) {
      combine<u32>(at, at + stride, at + 2 * stride, stride, true);
    }
  }
  if (mixed) {
    for (let at: usize = 0; at < 4 * CELLS; at += 4 * 9) reduceTwoVariables(target + at, row + at);
    return;
  }
  for (let polarity: usize = 0; polarity < MINTERMS; polarity += 4) {
    const cells = row + 4 * <usize>CELL_OF_MINTERM[<i32>polarity];
    reduceTwoVariables(cells, cells);
    store<u64>(target + 4 * polarity, load<u64>(cells));
    store<u64>(target + 4 * polarity, load<u64>(cells, 12), 8);
  }
}

function reduceTwoVariables(target: usize, cells: usize): void {
  const low = reduceTriple(v128.load(cells));
  const high = reduceTriple(v128.load(cells, 12));
  const difference = reduceTriple(v128.load(cells, 24));
  const both = i32x4.add(low, high);
  v128.store(target, i32x4.add(low, difference));
  v128.store(target, i32x4.add(high, difference), 12);
  v128.store64_lane(target, both, 0, 24);
  v128.store32_lane(target, both, 2, 32);
}

/** (a, b, c) becomes (a + c, b + c, a + b). */
function reduceTriple(counts: v128): v128 {
  return i32x4.add(
    i32x4.shuffle(counts, counts, 0, 1, 0, 0),
    i32x4.shuffle(counts, counts, 2, 2, 1, 1),
  );
}
