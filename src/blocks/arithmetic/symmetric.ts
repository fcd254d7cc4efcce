import { range } from "../../base/arrays.js";
import { inputLiteral, type Literal } from "../../ir/graph.js";
import { cofactor, tablesEqual, type TruthTable } from "../../logic/truth-table.js";
import { COUNTERS } from "./compressor.js";
import { decompositionAttempts } from "../decomposition/decomposition.js";
import { cheapest, type Specification, type Synthesis } from "../specification.js";

/** Fewer inputs than this are not worth counting. */
const MIN_COUNTED = 3;

/** Whether the two inputs can trade places, one of them complemented if `phase` is 1. */
function areSymmetric(table: TruthTable, first: number, second: number, phase: number): boolean {
  const corner = (value: number): TruthTable =>
    cofactor(cofactor(table, first, value), second, value ^ phase ^ 1);
  return tablesEqual(corner(0), corner(1));
}

/** Parts the inputs into sets of literals of which every output needs only the number of ones. */
function symmetryClasses({ inputCount, tables }: Specification): Literal[][] {
  const classes: Literal[][] = [];
  const leaders: number[] = [];
  for (const input of range(inputCount)) {
    const joins = (choice: number): boolean =>
      tables.every((table) => areSymmetric(table, leaders[choice >> 1], input, choice & 1));
    const choice = range(2 * leaders.length).find(joins);
    if (choice === undefined) {
      leaders.push(input);
      classes.push([inputLiteral(input)]);
    } else classes[choice >> 1].push(inputLiteral(input) ^ (choice & 1));
  }
  return classes;
}

/** Counts each set of symmetric inputs and decodes the counts. Unreachable counts are don't-cares. */
export const counters: Synthesis = (specification, options) => {
  const classes = symmetryClasses(specification);
  if (classes.every(({ length }) => length < MIN_COUNTED)) return [];
  const share = { ...options, effort: options.effort / (2 * COUNTERS.length) };
  return COUNTERS.flatMap((count) => {
    const graphs = decompositionAttempts(specification, share, ({ frame, targets }, decomposer) => {
      const signals = classes.flatMap((members) => {
        const phase = options.random.below(2);
        const bits = members.map((member) => member ^ phase);
        return bits.length < MIN_COUNTED ? bits : count(frame.builder, bits);
      });
      return decomposer.solve(frame.reexpress(targets, signals));
    });
    return cheapest(graphs, options.costs, 1);
  });
};
