import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { FALSE, TRUE, not } from "../../ir/graph.js";
import { flatten } from "../network/flatten.js";
import { addPort, createModule, type Module } from "../network/module.js";
import type { Network, Signal } from "../network/network.js";
import { nameFromFile, type Source } from "../source.js";
import { contentLines, quote, warnAt } from "../text.js";

const PORT = /^(INPUT|OUTPUT)\s*\(\s*(\S+)\s*\)$/i;
const GATE = /^([^\s=]+)\s*=\s*(\w+)\s*(?:0x([\da-f]+)\s*)?(?:\((.*)\))?$/i;
const MUX = /=\s*MUX\s*\(/i;
const MUX_NOTICE = "MUX(s, a, b) is read as ABC reads it, s ? a : b, but some tools mean s ? b : a";

export function readBench(text: string, source: Source): Design {
  const module = createModule(nameFromFile(source.file), source.file);
  const { network } = module;
  let firstMuxLine: number | undefined;
  for (const [content, line] of contentLines(text)) {
    network.line = line;
    if (MUX.test(content)) firstMuxLine ??= line;
    const port = PORT.exec(content);
    if (port) addPort(module, port[2], port[1].toUpperCase() === "INPUT" ? "input" : "output");
    else addGate(module, content);
  }
  // These two names are constants, unless the file gives them another meaning.
  for (const [name, value] of Object.entries({ gnd: FALSE, vdd: TRUE, GND: FALSE, VDD: TRUE })) {
    if (network.has(name) && !network.isDriven(network.net(name)))
      network.drive(network.net(name), value);
  }
  if (firstMuxLine) warnAt(source.warn, network.location(firstMuxLine), MUX_NOTICE);
  return flatten(module, new Map(), source);
}

function addGate({ network, latches }: Module, content: string): void {
  const gate = GATE.exec(content);
  if (!gate) {
    const cause = `expected INPUT(net), OUTPUT(net) or net = GATE(nets), not ${quote(content)}`;
    throw new InputError(cause, network.location());
  }
  const [, name, spelling, table, operands = ""] = gate;
  const type = spelling.toUpperCase();
  const names = operands.match(/[^\s,]+/g) ?? [];
  const inputs = (type === "DFFRSE" ? withoutControls(names, network) : names).map((operand) =>
    network.net(operand),
  );
  const output = network.net(name);
  if (/^DFF(0|1|RSE)?$/.test(type) && inputs.length === 1) {
    const initial = type === "DFF1" ? "1" : "0";
    latches.push({ next: inputs[0], present: output, initial, line: network.line });
    return;
  }
  const value =
    type === "LUT" && table ? lookUp(network, table, inputs) : gateValue(network, type, inputs);
  if (value === undefined) {
    throw new InputError(
      `there is no gate ${quote(spelling)} of ${inputs.length} inputs`,
      network.location(),
    );
  }
  network.drive(output, value);
}

/** ABC writes every latch as DFFRSE with four controls at gnd, and gives them no other meaning. */
function withoutControls(operands: string[], network: Network): string[] {
  const controls = operands.slice(1);
  if (controls.length === 4 && controls.every((name) => /^gnd$/i.test(name)))
    return operands.slice(0, 1);
  throw new InputError(
    "expected DFFRSE(net, gnd, gnd, gnd, gnd), as ABC writes it",
    network.location(),
  );
}

function gateValue(network: Network, type: string, inputs: Signal[]): Signal | undefined {
  if (inputs.length === 0) return type === "GND" ? FALSE : type === "VDD" ? TRUE : undefined;
  if (inputs.length === 1 && (type === "BUF" || type === "BUFF")) return inputs[0];
  if (inputs.length === 1 && (type === "NOT" || type === "INV")) return not(inputs[0]);
  if (inputs.length === 3 && type === "MUX") return network.mux(inputs[0], inputs[1], inputs[2]);
  return network.namedGate(type.toLowerCase(), inputs);
}

function lookUp(network: Network, hexDigits: string, inputs: Signal[]): Signal {
  const digitAt = (minterm: number): number =>
    parseInt(hexDigits.at(-1 - (minterm >> 2)) ?? "0", 16);
  return network.lookUp(inputs, (minterm) => ((digitAt(minterm) >> (minterm & 3)) & 1) === 1);
}
