// Which way an output follows an input, for one cell and for a whole netlist.
import type { Body } from "../ir/design.js";
import { FALSE, inputLiteral, type Graph, type Literal } from "../ir/graph.js";
import type { TimingArc } from "../ir/library.js";
import { faninNets, inputNet, instanceCount, netCount } from "../ir/netlist.js";
import { toGraph } from "../ir/to-graph.js";
import { getBit } from "../logic/bits.js";
import type { TruthTable } from "../logic/truth-table.js";

export function senseOf(table: TruthTable, input: number, inputCount: number): TimingArc["sense"] {
  const changes = new Set<number>();
  for (let minterm = 0; minterm < 2 ** inputCount; minterm++)
    changes.add(getBit(table, minterm | (1 << input)) - getBit(table, minterm));
  if (changes.has(1) === changes.has(-1)) return "both";
  return changes.has(1) ? "positive" : "negative";
}

/**
 * A graph with the body's paths and their senses, though not its function. A netlist's own graph
 * will not do, since hashing drops paths that cancel out, and a timer still times those.
 */
export function skeletonOf(body: Body): Graph {
  if (body.kind !== "netlist") return toGraph(body);
  const { inputCount, cells, cellIndex, firstNet } = body;
  const [fanin0, fanin1, isXor] = [0, 1, 2].map(() => new Array<number>(inputCount + 1).fill(0));
  const gate = (left: Literal, right: Literal, xor: number): Literal => {
    fanin0.push(left);
    fanin1.push(right);
    return 2 * (isXor.push(xor) - 1);
  };
  const senses = cells.map(({ inputs, outputs }) =>
    outputs.map(({ table }) => inputs.map((_, input) => senseOf(table, input, inputs.length))),
  );
  const literals = new Int32Array(netCount(body));
  for (let input = 0; input < inputCount; input++) literals[inputNet(input)] = inputLiteral(input);
  for (let instance = 0; instance < instanceCount(body); instance++) {
    const fanins = faninNets(body, instance);
    senses[cellIndex[instance]].forEach((ofInputs, output) => {
      const [first = FALSE, ...others] = ofInputs.map((sense, input) => {
        const literal = literals[fanins[input]];
        return sense === "both" ? gate(FALSE, literal, 1) : literal ^ Number(sense === "negative");
      });
      literals[firstNet[instance] + output] = others.reduce(
        (all, next) => gate(all, next, 0),
        first,
      );
    });
  }
  return {
    kind: "graph",
    inputCount,
    fanin0: Int32Array.from(fanin0),
    fanin1: Int32Array.from(fanin1),
    isXor: Uint8Array.from(isXor),
    outputs: body.outputs.map((net) => literals[net]),
  };
}
