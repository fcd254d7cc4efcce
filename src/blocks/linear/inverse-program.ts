// A dense matrix may have a light inverse, as a cipher's decryption does. Additions that reduce the
// inverse in place undo themselves, so they also compute the matrix (Xiang, Zeng, Lin, Bao and
// Zhang, "Optimizing Implementations of Linear Layers", 2020).
import { range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Graph } from "../../ir/graph.js";
import { countBits, flipBit, listBits, popcount } from "../../logic/bits.js";
import { addInto, vectorOf, type BitVector } from "../../logic/gf2.js";
import type { Random } from "../../logic/random.js";
import { Span, onesOf, toBigInt } from "../../logic/span.js";
import { nearestRowProgram } from "./programs.js";
import type { SparseRows } from "./symmetries.js";

const ROWS = 0;
/** Shakes the choice between additions that save about as much. */
const NOISE = 0.2;

/** Row or column `source` is added to `target`. */
interface Addition {
  readonly side: number;
  readonly target: number;
  readonly source: number;
}

function columnsOf(rows: SparseRows, columnCount: number): number[][] {
  const columns = range(columnCount).map((): number[] => []);
  rows.forEach((row, index) => row.forEach((column) => columns[column].push(index)));
  return columns;
}

function inverted(rows: SparseRows): number[][] | undefined {
  const span = new Span(rows.map((row) => toBigInt(vectorOf(row, rows.length))));
  if (span.basis.length < rows.length) return undefined;
  return rows.map((_, column) => onesOf(span.coordinatesOf(1n << BigInt(column))));
}

/** The addition that most lowers the product of the weights of all rows and columns, if any does. */
function bestAddition(sides: BitVector[][], random: Random): Addition | undefined {
  let [best, most]: [Addition | undefined, number] = [undefined, 0];
  sides.forEach((lines, side) => {
    const weights = lines.map((line) => countBits(line));
    const crossWeights = sides[1 - side].map((line) => countBits(line));
    const members = lines.map((line) => listBits(line));
    lines.forEach((line, target) => {
      lines.forEach((other, source) => {
        const shared = line.reduce((sum, word, at) => sum + popcount(word & other[at]), 0);
        if (source === target || 2 * shared <= weights[source]) return;
        let ratio = weights[target] / (weights[target] + weights[source] - 2 * shared);
        for (const cross of members[source]) {
          const change = members[target].includes(cross) ? -1 : 1;
          ratio *= crossWeights[cross] / (crossWeights[cross] + change);
        }
        const merit = ratio * (1 + NOISE * random.fraction());
        if (merit > most) [best, most] = [{ side, target, source }, merit];
      });
    });
  });
  return best;
}

/** With R and C the additions of rows and columns and D what they leave, the inverse is C D⁻¹ R. */
function programForInverseOf(rows: SparseRows, random: Random): Graph {
  const size = rows.length;
  const sides = [rows, columnsOf(rows, size)].map((all) => all.map((line) => vectorOf(line, size)));
  const additions: Addition[] = [];
  for (let next; (next = bestAddition(sides, random)); additions.push(next)) {
    const { side, target, source } = next;
    addInto(sides[side][target], sides[side][source]);
    for (const cross of listBits(sides[side][source])) flipBit(sides[1 - side][cross], target);
  }
  const rest = inverted(sides[ROWS].map((row) => listBits(row))) ?? [];
  const middle = nearestRowProgram(
    rest.map((row) => vectorOf(row, size)),
    size,
    random,
  );
  const builder = new GraphBuilder(size);
  const before = builder.inputs();
  for (const { side, target, source } of additions) {
    if (side === ROWS) before[target] = builder.xor(before[target], before[source]);
  }
  const after = builder.append(middle, before);
  for (const { side, target, source } of additions.toReversed()) {
    if (side !== ROWS) after[source] = builder.xor(after[source], after[target]);
  }
  return builder.finish(after);
}

/**
 * Draws programs for a matrix whose inverse is lighter. Inputs may be added before it, which gives
 * equal columns, and after it, which gives columns with a single one.
 */
export function programsByInverse(
  rows: SparseRows,
  inputCount: number,
): ((random: Random) => Graph) | undefined {
  const columns = columnsOf(rows, inputCount);
  const byColumn = new Map<string, number[]>();
  columns.forEach((column, input) => {
    const key = column.join();
    if (column.length > 1 && !byColumn.get(key)?.push(input)) byColumn.set(key, [input]);
  });
  const groups = [...byColumn.values()];
  if (groups.length !== rows.length) return undefined;
  const core = columnsOf(
    groups.map(([input]) => columns[input]),
    rows.length,
  );
  const inverse = inverted(core);
  if (!inverse || inverse.flat().length >= core.flat().length) return undefined;
  return (random) => {
    const builder = new GraphBuilder(inputCount);
    const inputs = groups.map((group) => builder.xorAll(group.map(inputLiteral)));
    const sums = builder.append(programForInverseOf(inverse, random), inputs);
    const lone = rows.map((row) => row.filter((input) => columns[input].length === 1));
    return builder.finish(
      sums.map((sum, at) => builder.xorAll([sum, ...lone[at].map(inputLiteral)])),
    );
  };
}
