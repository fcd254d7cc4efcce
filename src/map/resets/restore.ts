import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import { inputNet, type Netlist } from "../../ir/netlist.js";
import { nodesBehind } from "../../verify/resets/hazards.js";
import type { Target } from "../cells/target.js";
import { Patcher } from "./patcher.js";

/** The netlist with these outputs built as the source builds them, gate by gate. */
export function restoreOutputs(
  source: Graph,
  start: Netlist,
  outputs: readonly number[],
  target: Target,
): Netlist {
  const patcher = new Patcher(start, target);
  const { netlist } = patcher;
  const nets = new Map<Literal, number>([
    [0, 0],
    [1, 1],
  ]);
  for (let input = 0; input < source.inputCount; input++)
    nets.set(inputLiteral(input), inputNet(input));
  /** The plain form of its fan-ins must have nets already. */
  const netOf = (literal: Literal): number => {
    const known = nets.get(literal);
    if (known !== undefined) return known;
    const node = literal >> 1;
    const fanins =
      node > source.inputCount ? [source.fanin0[node], source.fanin1[node]] : [2 * node];
    const builder = new GraphBuilder(fanins.length);
    const operands = fanins.map((fanin, place) => inputLiteral(place) ^ (fanin & 1));
    const value = source.isXor[node] ? builder.xorAll(operands) : builder.andAll(operands);
    const net = patcher.build(
      builder.finish([value ^ (literal & 1)]),
      fanins.map((fanin) => netOf(fanin & ~1)),
    );
    nets.set(literal, net);
    return net;
  };
  const mark = netlist.mark();
  for (const output of outputs) {
    const root = source.outputs[output];
    for (const node of nodesBehind(source, root).slice(0, -1)) netOf(2 * node);
    netlist.connect(netlist.pinOf(netlist.firstOutput + output, 0), netOf(root));
  }
  netlist.removeUnread(mark);
  return netlist.toNetlist();
}
