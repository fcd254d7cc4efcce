import type { Design } from "../../ir/design.js";
import { firstGate, inputLiteral, nodeCount, not, translate } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { Namer, namePorts } from "../names.js";
import { joinLines } from "../text.js";
import { asGraph, external, notices, oneClockLatches, type WriteOptions } from "../writing.js";

const ILLEGAL = /\p{Cc}|^\s|\s$/gu;
const MAX_DELTA_BYTES = 5;

export function writeAiger(
  original: Design,
  form: "aig" | "aag",
  { warn }: WriteOptions = {},
): Uint8Array {
  const design = asGraph(original);
  const latches = oneClockLatches(design, "AIGER", warn);
  const names = namePorts(design, new Namer(ILLEGAL));
  const inputs = external(design.inputs, names.inputs);
  const outputs = external(design.outputs, names.outputs);
  // AIGER numbers the latches' outputs right after the inputs.
  const inputLiterals = design.inputs.map((_, input) => inputLiteral(input));
  latches.forEach(
    ({ present }, index) => (inputLiterals[present] = inputLiteral(inputs.length + index)),
  );
  const aig = withoutXors(design.body, inputLiterals);
  const gateCount = nodeCount(aig) - firstGate(aig);

  const head = [
    `${form} ${nodeCount(aig) - 1} ${inputs.length} ${latches.length} ${outputs.length} ${gateCount}`,
    ...(form === "aag" ? inputs.map((_, input) => String(inputLiteral(input))) : []),
    ...latches.map(({ present, next, initial }) => {
      const reset = initial === "0" ? "" : ` ${initial === "1" ? 1 : inputLiterals[present]}`;
      return `${form === "aag" ? `${inputLiterals[present]} ` : ""}${aig.outputs[next]}${reset}`;
    }),
    ...external(design.outputs, aig.outputs).map(String),
  ];
  const tail = [
    ...inputs.map((name, index) => `i${index} ${name}`),
    ...latches.map(({ present }, index) => `l${index} ${names.inputs[present]}`),
    ...outputs.map((name, index) => `o${index} ${name}`),
    "c",
    "Written by xorsyn",
    ...notices(design, ""),
  ];
  const gates = form === "aag" ? textGates(aig) : binaryGates(aig);
  return Buffer.concat([Buffer.from(joinLines(head)), gates, Buffer.from(joinLines(tail))]);
}

function withoutXors(graph: Graph, inputs: readonly Literal[]): Graph {
  const builder = new GraphBuilder(graph.inputCount, nodeCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(inputs, 1);
  for (let node = firstGate(graph); node < image.length; node++) {
    const [left, right] = [
      translate(image, graph.fanin0[node]),
      translate(image, graph.fanin1[node]),
    ];
    const both = builder.and(left, right);
    image[node] = graph.isXor[node] ? builder.and(not(both), builder.or(left, right)) : both;
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}

function textGates(aig: Graph): Uint8Array {
  const lines: string[] = [];
  for (let node = firstGate(aig); node < nodeCount(aig); node++) {
    lines.push(`${2 * node} ${aig.fanin1[node]} ${aig.fanin0[node]}\n`);
  }
  return Buffer.from(lines.join(""));
}

function binaryGates(aig: Graph): Uint8Array {
  const bytes = new Uint8Array(2 * MAX_DELTA_BYTES * nodeCount(aig));
  let length = 0;
  const put = (delta: number): void => {
    for (; delta >= 0x80; delta >>>= 7) bytes[length++] = delta | 0x80;
    bytes[length++] = delta;
  };
  for (let node = firstGate(aig); node < nodeCount(aig); node++) {
    put(2 * node - aig.fanin1[node]);
    put(aig.fanin1[node] - aig.fanin0[node]);
  }
  return bytes.subarray(0, length);
}
