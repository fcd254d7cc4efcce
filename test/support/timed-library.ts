import { range } from "../../src/base/arrays.js";
import { libraryOf } from "../map/libraries.js";

const SLEWS = [0.01, 0.1, 0.4, 1];
const LOADS = [0.5, 4, 16, 64];
const tableOf = (at) => ({
  slews: SLEWS,
  loads: LOADS,
  values: SLEWS.flatMap((slew) => LOADS.map((load) => at(slew, load))),
});

/** Name, area, formula, sense and logical effort. */
const FUNCTIONS = [
  ["inv", 2, "Y=!A", "negative", 1],
  ["buf", 3, "Y=A", "positive", 0.7],
  ["nand2", 3, "Y=!(A*B)", "negative", 1.3],
  ["nor2", 3, "Y=!(A+B)", "negative", 1.7],
  ["and2", 4, "Y=A*B", "positive", 0.8],
  ["nand3", 4, "Y=!(A*B*C)", "negative", 1.7],
  ["aoi21", 4, "Y=!(A*B+C)", "negative", 2],
  ["oai22", 5, "Y=!((A+B)*(C+D))", "negative", 2.2],
  ["xor2", 7, "Y=A*!B+!A*B", "both", 2.4],
  ["xnor2", 7, "Y=A*B+!A*!B", "both", 2.3],
  ["mux2", 8, "Y=S*A+!S*B", "both", 1.5],
] as const;

function timedCell(sense, effort, size, cell) {
  const stages = sense === "negative" ? 1 : 2;
  const edge = (pin, strength) => ({
    delay: tableOf(
      (slew, load) =>
        0.02 * stages * (effort + 0.2 * pin) + 0.1 * Math.sqrt(slew) + (strength * load) / size,
    ),
    slew: tableOf((slew, load) => 0.01 + (0.15 * slew) / stages + (2 * strength * load) / size),
  });
  const timing = range(cell.inputs.length).map((input) => ({
    input,
    sense,
    rise: edge(input, 0.012),
    fall: edge(input, 0.008),
  }));
  return {
    ...cell,
    inputs: cell.inputs.map((pin) => ({ ...pin, capacitance: effort * size, maxTransition: 1 })),
    outputs: cell.outputs.map((pin) => ({ ...pin, timing, maxCapacitance: 40 * size })),
  };
}

/** A made-up library with delay tables: each function in three sizes, and a full adder. */
export const TIMED_LIBRARY = {
  name: "timed",
  opaqueCells: [],
  wireLoad: { capacitance: 0.3, resistance: 0.002, slope: 1, lengths: [[1, 1.5]] },
  cells: [
    ...FUNCTIONS.flatMap(([name, area, formula, sense, effort]) =>
      [1, 2, 4].map((size) => {
        const row = [`${name}_${size}`, area * (0.6 + 0.4 * size), formula, 0.07 * effort];
        return timedCell(sense, effort, size, libraryOf([row]).cells[0]);
      }),
    ),
    timedCell(
      "both",
      3,
      1,
      libraryOf([
        ["fa", 15, "CO=A*B+A*C+B*C", 0.3],
        ["fa", 15, "S=A*B*C+A*!B*!C+!A*B*!C+!A*!B*C", 0.3],
      ]).cells[0],
    ),
  ],
};

/** Inputs driven by a small gate at time 0, and outputs that each drive a few. */
export function plainEnvironment(body, extras = {}) {
  const edge = { delay: tableOf((_, load) => 0.01 * load), slew: tableOf((_, load) => load / 50) };
  const outputs = range(body.outputs.length);
  return {
    sources: range(body.inputCount).map(() => ({ rise: edge, fall: edge, load: 0 })),
    sinks: outputs.map(() => ({ riseLoad: 3, fallLoad: 3 })),
    groups: [{ launch: range(body.inputCount).map(() => 0), required: outputs.map(() => 0) }],
    hasDeadline: false,
    wireLoad: TIMED_LIBRARY.wireLoad,
    rules: {},
    ...extras,
  };
}
