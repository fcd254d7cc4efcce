import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import { vectorOf } from "../../logic/gf2.js";
import type { Random } from "../../logic/random.js";
import { paarProgram } from "./programs.js";
import { imageOf, rowKey, type Permutation, type SparseRows } from "./symmetries.js";

/** A program for one row of each orbit, and its image under every element of the group. */
export function symmetricProgram(
  rows: SparseRows,
  group: readonly Permutation[],
  random: Random,
): Graph {
  const inputCount = group[0].length;
  const covered = new Set<string>();
  const leaders = random.shuffle([...rows]).filter((row) => {
    if (covered.has(rowKey(row))) return false;
    for (const symmetry of group) covered.add(rowKey(imageOf(row, symmetry)));
    return true;
  });
  const vectors = leaders.map((row) => vectorOf(row, inputCount));
  const program = paarProgram(vectors, inputCount, random);
  const builder = new GraphBuilder(inputCount);
  const sums = new Map<string, Literal>();
  for (const symmetry of group) {
    builder
      .append(program, symmetry.map(inputLiteral))
      .forEach((sum, leader) => sums.set(rowKey(imageOf(leaders[leader], symmetry)), sum));
  }
  return builder.finish(rows.map((row) => sums.get(rowKey(row)) ?? 0));
}
