import type { Design } from "../../ir/design.js";
import { firstGate, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { Namer, namePorts, wire, type Wiring } from "../names.js";
import { joinLines } from "../text.js";
import { asGraph, external, notices, oneClockLatches, type WriteOptions } from "../writing.js";

const ILLEGAL = /[\s#=(),\p{Cc}]/gu;

export function writeBench(original: Design, { warn }: WriteOptions = {}): string {
  const design = asGraph(original);
  const latches = oneClockLatches(design, "BENCH", warn);
  const namer = new Namer(ILLEGAL);
  const wiring = wire(design, namePorts(design, namer), namer.freePrefix("n"));
  const { inputs, outputs } = wiring;
  return joinLines([
    `# ${namer.legal(design.name)}`,
    ...notices(design, "# "),
    ...external(design.inputs, inputs).map((name) => `INPUT(${name})`),
    ...external(design.outputs, outputs).map((name) => `OUTPUT(${name})`),
    ...latches.map(
      ({ present, next, initial }) =>
        `${inputs[present]} = ${initial === "1" ? "DFF1" : "DFF"}(${outputs[next]})`,
    ),
    ...gateLines(design.body, wiring, namer.freePrefix("not")),
  ]);
}

function gateLines(
  graph: Graph,
  { net, outputs, copies }: Wiring,
  inverterPrefix: string,
): string[] {
  const lines: string[] = [];
  const hasInverter = new Uint8Array(nodeCount(graph));
  const operand = (literal: Literal): string => {
    if (literal % 2 === 0) return net(literal);
    const name = inverterPrefix + (literal >> 1);
    if (!hasInverter[literal >> 1]) lines.push(`${name} = NOT(${net(literal ^ 1)})`);
    hasInverter[literal >> 1] = 1;
    return name;
  };
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [graph.fanin0[node], graph.fanin1[node]];
    const isNor = left & right & 1;
    const type = graph.isXor[node] ? "XOR" : isNor ? "NOR" : "AND";
    lines.push(`${net(2 * node)} = ${type}(${operand(left ^ isNor)}, ${operand(right ^ isNor)})`);
  }
  for (const { output, signal } of copies) {
    const value =
      signal > 1 ? `${signal & 1 ? "NOT" : "BUFF"}(${net(signal & ~1)})` : signal ? "vdd" : "gnd";
    lines.push(`${outputs[output]} = ${value}`);
  }
  return lines;
}
