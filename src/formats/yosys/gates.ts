import { range } from "../../base/arrays.js";
import { not } from "../../ir/graph.js";
import type { Network, Signal } from "../network/network.js";

export type GateDefinition = readonly [
  pins: string,
  build: (network: Network, ...inputs: Signal[]) => Signal,
];

/** The data inputs come first, then the selects from the lowest. */
const wideMux = (data: string, selects: string): GateDefinition => [
  data + selects,
  (network, ...inputs) =>
    inputs
      .slice(data.length)
      .reduce(
        (level, select) =>
          range(level.length / 2).map((pair) =>
            network.mux(select, level[2 * pair + 1], level[2 * pair]),
          ),
        inputs.slice(0, data.length),
      )[0],
];

/** Yosys's one-bit gates: their input pins, a letter each, and the value of their output Y. */
export const GATES = new Map<string, GateDefinition>([
  ["$_BUF_", ["A", (_, a) => a]],
  ["$_NOT_", ["A", (_, a) => not(a)]],
  ["$_AND_", ["AB", (network, a, b) => network.and(a, b)]],
  ["$_NAND_", ["AB", (network, a, b) => not(network.and(a, b))]],
  ["$_OR_", ["AB", (network, a, b) => network.or(a, b)]],
  ["$_NOR_", ["AB", (network, a, b) => not(network.or(a, b))]],
  ["$_XOR_", ["AB", (network, a, b) => network.xor(a, b)]],
  ["$_XNOR_", ["AB", (network, a, b) => not(network.xor(a, b))]],
  ["$_ANDNOT_", ["AB", (network, a, b) => network.and(a, not(b))]],
  ["$_ORNOT_", ["AB", (network, a, b) => network.or(a, not(b))]],
  ["$_MUX_", ["ABS", (network, a, b, select) => network.mux(select, b, a)]],
  ["$_NMUX_", ["ABS", (network, a, b, select) => not(network.mux(select, b, a))]],
  ["$_MUX4_", wideMux("ABCD", "ST")],
  ["$_MUX8_", wideMux("ABCDEFGH", "STU")],
  ["$_MUX16_", wideMux("ABCDEFGHIJKLMNOP", "STUV")],
  ["$_AOI3_", ["ABC", (network, a, b, c) => not(network.or(network.and(a, b), c))]],
  ["$_OAI3_", ["ABC", (network, a, b, c) => not(network.and(network.or(a, b), c))]],
  [
    "$_AOI4_",
    ["ABCD", (network, a, b, c, d) => not(network.or(network.and(a, b), network.and(c, d)))],
  ],
  [
    "$_OAI4_",
    ["ABCD", (network, a, b, c, d) => not(network.and(network.or(a, b), network.or(c, d)))],
  ],
]);
