// The term count of every polarity, from the extended truth vector (Dueck, Maslov, Butler, Shmerko
// and Yanushkevich, 2004). Its 3^n cells are never stored: a depth-first walk splits each function
// into f0, f1 and f0 ^ f1, and adds up their counts in the narrowest counters that hold them.
import { reserveArena } from "../memory";
import { FIXED_LEAF_VARIABLES, LEAF_VARIABLES, countFixedLeaf, countLeaf } from "./leaf";
import { ROW, ROW_VARIABLES, fillRow, reduceRow } from "./rows";
import { combine, isEmpty, widen, xorInto } from "./vectors";

export { least } from "./vectors";

/** Tables are turned into rows once the rows of a subfunction fit in these bytes. */
const BLOCK_BYTES: usize = 1 << 22;
const MAX_ROW_LEVELS = 13;
/** Below this level, looking for empty and equal subfunctions costs more than it saves. */
const SHARING_LEVEL = 5;
/** For aligning each level to a row. */
const SPARE_BYTES: usize = 1 << 16;

let mixed = false;
let functions: usize = 0;
let outputs: usize = 0;
let planes: usize = 0;
/** A level is a number of variables above the five of a word or row. */
let topLevel = 0;
let rowLevel = 0;
let tables: usize = 0;
/** Per level, the polarities of its variables. */
const polarities = new StaticArray<usize>(32);

/**
 * Sets up a sweep of at least 7 variables, over the sum of at most 32 functions. Returns where their
 * truth tables go: word by word, then function by function, then output by output.
 */
export function prepare(
  radix: i32,
  variables: i32,
  functionCount: usize,
  outputCount: usize,
): usize {
  assert(variables >= 7 && functionCount <= 32, "the counters do not suit this sweep");
  mixed = radix === 3;
  functions = functionCount;
  outputs = outputCount;
  planes = (outputs + 7) >> 3;
  topLevel = variables - ROW_VARIABLES;
  rowLevel = min(topLevel, MAX_ROW_LEVELS);
  while (rowLevel > LEAF_VARIABLES && sourceBytes(rowLevel, true) > BLOCK_BYTES) rowLevel--;
  for (let level = 0, count: usize = 1; level <= variables; level++, count *= radix) {
    polarities[level] = count;
  }
  // Each of these halves, at least, from one level to the next.
  const perLevel =
    sourceBytes(topLevel, false) +
    sourceBytes(rowLevel, true) +
    4 * (counters(topLevel, false) + counters(rowLevel, true));
  tables = reserveArena(2 * perLevel + SPARE_BYTES);
  return tables;
}

/** Returns where the 32-bit counts are. Variable i's digit has the weight radix^i in their index. */
export function sweep(): usize {
  const counts = aligned(tables + sourceBytes(topLevel, false));
  countTables(topLevel, tables, counts, counts + 4 * counters(topLevel, false));
  return counts;
}

function aligned(address: usize): usize {
  return (address + ROW - 1) & ~(ROW - 1);
}

function sourceBytes(level: i32, inRows: bool): usize {
  return (functions * (inRows ? planes * ROW : 4 * outputs)) << level;
}

function counters(level: i32, inRows: bool): usize {
  return inRows ? ROW * polarities[level] : polarities[level + ROW_VARIABLES];
}

/** The bytes of a counter in rows at this level. */
function counterBytes(level: i32): usize {
  const most = functions << level;
  if (level > rowLevel || most > 0xffff) return 4;
  return most > 0xff ? 2 : 1;
}

/** In these, memory from `spare` on is free for use. */
function countTables(level: i32, source: usize, counts: usize, spare: usize): void {
  if (level > rowLevel) {
    split(level, source, counts, aligned(spare), false);
    return;
  }
  const rows = aligned(spare);
  const cells = rows + sourceBytes(level, true);
  for (let row = rows; row < cells; source += 4 * outputs) {
    for (let first: usize = 0; first < outputs; first += 8, row += ROW) {
      fillRow(row, source + 4 * first, min<usize>(8, outputs - first));
    }
  }
  const end = cells + 4 * counters(level, true);
  countRows(level, rows, cells, end);
  for (let row = cells; row < end; row += 4 * ROW, counts += 4 * polarities[ROW_VARIABLES]) {
    reduceRow(counts, row, mixed);
  }
}

/** Leaves its counts in the width that the level above adds them in. */
function countRows(level: i32, rows: usize, counts: usize, spare: usize): void {
  if (level === FIXED_LEAF_VARIABLES && !mixed && functions * planes === 1)
    countFixedLeaf(rows, counts);
  else if (level > LEAF_VARIABLES) split(level, rows, counts, spare, true);
  else countLeaf(rows, counts, functions, planes, mixed);
  const bytes = counterBytes(level);
  const wanted = counterBytes(level + 1);
  if (bytes === wanted) return;
  if (bytes === 1) widen<u8>(counts, counters(level, true));
  if (wanted === 4) widen<u16>(counts, 2 * counters(level, true));
}

function countPart(level: i32, source: usize, counts: usize, spare: usize, inRows: bool): void {
  if (inRows) countRows(level, source, counts, spare);
  else countTables(level, source, counts, spare);
}

function split(level: i32, low: usize, counts: usize, spare: usize, inRows: bool): void {
  const below = level - 1;
  const half = sourceBytes(below, inRows);
  const width = inRows ? counterBytes(level) : 4;
  const bytes = width * counters(below, inRows);
  const high = low + half;
  const difference = spare;
  const highCounts = counts + bytes;
  const differenceCounts = mixed ? highCounts + bytes : difference + half;
  const rest = difference + half + (mixed ? 0 : bytes);
  xorInto(difference, low, high, half);

  // If one of the three is empty, the other two are equal.
  const sharing = level >= SHARING_LEVEL;
  if (sharing && isEmpty(low, half)) {
    memory.fill(counts, 0, bytes);
    if (isEmpty(high, half)) memory.fill(highCounts, 0, bytes);
    else countPart(below, high, highCounts, rest, inRows);
    memory.copy(differenceCounts, highCounts, bytes);
  } else {
    countPart(below, low, counts, rest, inRows);
    if (sharing && isEmpty(high, half)) {
      memory.fill(highCounts, 0, bytes);
      memory.copy(differenceCounts, counts, bytes);
    } else if (sharing && isEmpty(difference, half)) {
      memory.copy(highCounts, counts, bytes);
      memory.fill(differenceCounts, 0, bytes);
    } else {
      countPart(below, high, highCounts, rest, inRows);
      countPart(below, difference, differenceCounts, rest, inRows);
    }
  }
  if (width === 1) combine<u8>(counts, highCounts, differenceCounts, bytes, mixed);
  else if (width === 2) combine<u16>(counts, highCounts, differenceCounts, bytes, mixed);
  else combine<u32>(counts, highCounts, differenceCounts, bytes, mixed);
}
