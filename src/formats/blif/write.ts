import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";
import { smallestCell, type Cell } from "../../ir/library.js";
import type { PinBus } from "../../ir/library.js";
import { cellOf, faninNets, instanceCount, type Netlist } from "../../ir/netlist.js";
import type { Instance, InstancePin, Latch, Setting } from "../../ir/ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { Namer, namePorts, wire, type PortNames, type Wiring } from "../names.js";
import { MODULE_PORTS } from "../network/keep.js";
import { indexOfBit } from "../network/module.js";
import { joinLines, wrap } from "../text.js";
import {
  asStructure,
  external,
  instancesOf,
  keepAdvice,
  moduleName,
  notices,
  type WriteOptions,
} from "../writing.js";
import { fromLiteral, literalAttributes, toLiteral } from "../yosys/constants.js";
import { CONSTANT_GATES, INITIAL_VALUES } from "./syntax.js";

const ILLEGAL = /[\s#=\p{Cc}]|\\$/gu;

export function writeBlif(
  original: Design,
  { dontCares, wires = false }: WriteOptions = {},
): string {
  const design = asStructure(original);
  const { body, dontCare } = design;
  const kept = instancesOf(design).find(({ type }) => type === MODULE_PORTS);
  if (kept)
    throw new InputError(
      `BLIF cannot hold the kept module ${kept.name}: write Verilog or JSON${keepAdvice(design)}`,
    );
  const namer = new Namer(ILLEGAL);
  // As a latch's control, this name would mean that there is none.
  if (design.boundaries.some(({ kind }) => kind === "latch")) namer.claim("NIL");
  const ports = namePorts(design, namer);
  const prefix = namer.freePrefix("n");
  const wiring = wire(design, ports, prefix);
  const macros = new Map(design.library?.opaqueCells.map(({ name, buses }) => [name, buses]));
  return joinLines([
    ...notices(design, "# "),
    `.model ${moduleName(design, ILLEGAL)}`,
    ...list(".inputs", external(design.inputs, ports.inputs)),
    ...list(".outputs", external(design.outputs, ports.outputs)),
    ...design.boundaries.flatMap((boundary) =>
      boundary.kind === "latch"
        ? latchLine(boundary, wiring)
        : instanceLines(boundary, wiring, namer, macros.get(boundary.type)),
    ),
    ...(body.kind === "graph"
      ? graphLines(body, wiring)
      : netlistLines(
          body,
          wiring,
          copyCells(design.library?.cells ?? body.cells, wires),
          namer.freePrefix("between"),
        )),
    ...(dontCares && dontCare
      ? dontCareLines({ ...design, body: toGraph(dontCare) }, ports, prefix)
      : []),
    ".end",
    ...blackBoxLines(design, namer),
  ]);
}

const list = (directive: string, words: readonly string[]): string[] =>
  words.length > 0 ? [wrap([directive, ...words], " \\\n ")] : [];

/** An output that is an input by name too cannot be driven, so it gets no don't-cares. */
function dontCareLines(design: Design<Graph>, ports: PortNames, prefix: string): string[] {
  const inputs = new Set(ports.inputs);
  const isListed = (_: unknown, output: number): boolean =>
    !design.outputs[output].internal && !inputs.has(ports.outputs[output]);
  const body = { ...design.body, outputs: design.body.outputs.filter(isListed) };
  const outputs = ports.outputs.filter(isListed);
  const wiring = wire(
    { ...design, body, outputs: design.outputs.filter(isListed) },
    { ...ports, outputs },
    prefix,
  );
  return [
    ".exdc",
    ...list(".inputs", ports.inputs),
    ...list(".outputs", outputs),
    ...graphLines(body, wiring),
  ];
}

function* graphLines(graph: Graph, { net, outputs, copies }: Wiring): Generator<string> {
  const column = (literal: number): number => 1 - (literal & 1);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [graph.fanin0[node], graph.fanin1[node]];
    const rows = graph.isXor[node] ? "01 1\n10 1" : `${column(left)}${column(right)} 1`;
    yield `.names ${net(left & ~1)} ${net(right & ~1)} ${net(2 * node)}\n${rows}`;
  }
  for (const { output, signal } of copies) {
    if (signal > 1) yield `.names ${net(signal & ~1)} ${outputs[output]}\n${column(signal)} 1`;
    else yield `.names ${outputs[output]}${signal ? "\n1" : ""}`;
  }
}

interface CopyCells {
  /** For 0 and for 1. */
  readonly constants: readonly (Cell | undefined)[];
  /** A buffer, or two inverters, or nothing for a plain wire. */
  readonly chain: readonly Cell[];
}

/** ABC takes no `.names` among gates and passes over a wire, so outputs are copied by cells. */
function copyCells(library: readonly Cell[], wires: boolean): CopyCells {
  const cells = library.filter(({ outputs }) => outputs.length === 1);
  const [zero, one, buffer, inverter] = (["zero", "one", "buffer", "inverter"] as const).map(
    (kind) => smallestCell(cells, kind)?.cell,
  );
  const chain = buffer ? [buffer] : inverter ? [inverter, inverter] : [];
  return { constants: [zero, one], chain: wires ? [] : chain };
}

function* netlistLines(
  netlist: Netlist,
  { net, outputs, copies }: Wiring,
  { constants, chain }: CopyCells,
  sparePrefix: string,
): Generator<string> {
  const constant = (value: number, name: string): string => {
    const cell = constants[value];
    return cell ? gateLine(cell, [name]) : `.gate ${CONSTANT_GATES[value]} z=${name}`;
  };
  for (const value of [0, 1]) if (netlist.pins.includes(value)) yield constant(value, net(value));
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const cell = cellOf(netlist, instance);
    const driven = cell.outputs.map((_, pin) => netlist.firstNet[instance] + pin);
    yield gateLine(cell, [...faninNets(netlist, instance), ...driven].map(net));
  }
  for (const { output, signal } of copies) {
    const nets = [net(signal), ...chain.slice(1).map(() => sparePrefix + output), outputs[output]];
    if (signal < 2) yield constant(signal, outputs[output]);
    else if (chain.length === 0) yield `.barbuf ${nets.join(" ")}`;
    else yield* chain.map((cell, step) => gateLine(cell, nets.slice(step)));
  }
}

function gateLine({ name, isQuoted, inputs, outputs }: Cell, nets: readonly string[]): string {
  return `.gate ${isQuoted ? `"${name}"` : name} ${[...inputs, ...outputs].map((pin, index) => `${pin.name}=${nets[index]}`).join(" ")}`;
}

function latchLine({ next, present, clock, initial }: Latch, { inputs, outputs }: Wiring): string {
  const control = clock
    ? ` ${clock.type} ${clock.signal === undefined ? "NIL" : outputs[clock.signal]}`
    : "";
  return `.latch ${outputs[next]} ${inputs[present]}${control} ${INITIAL_VALUES.indexOf(initial)}`;
}

const bitNames = ({ name, signals }: InstancePin, namer: Namer, bus?: PinBus): string[] =>
  signals.map((_, bit) => {
    const index = bus ? indexOfBit({ left: bus.from, right: bus.to }, bit) : bit;
    return namer.legal(signals.length > 1 ? `${name}[${index}]` : name);
  });

function instanceLines(
  instance: Instance,
  { inputs, outputs }: Wiring,
  namer: Namer,
  buses?: readonly PinBus[],
): string[] {
  const connections = instance.pins.flatMap((pin) => {
    const nets = pin.direction === "input" ? outputs : inputs;
    const bus = buses?.find(({ name }) => name === pin.name);
    return bitNames(pin, namer, bus).map((name, bit) => `${name}=${nets[pin.signals[bit]]}`);
  });
  const setting = (directive: string, [name, literal]: Setting): string => {
    const value = fromLiteral(literal);
    return `${directive} ${namer.legal(name)} ${"bits" in value ? value.bits : toLiteral(value)}`;
  };
  return [
    ...list(".subckt", [namer.legal(instance.type), ...connections]),
    `.cname ${namer.legal(instance.name)}`,
    ...[...instance.attributes, ...literalAttributes(instance.parameters)].map((attribute) =>
      setting(".attr", attribute),
    ),
    ...instance.parameters.map((parameter) => setting(".param", parameter)),
  ];
}

/** A model for each type, with every pin that some instance uses. Readers know Yosys's and the library's. */
function blackBoxLines(design: Design, namer: Namer): string[] {
  const { cells = [], opaqueCells = [] } = design.library ?? {};
  const known = new Set([...cells, ...opaqueCells].map(({ name }) => name));
  const instances = instancesOf(design).filter(
    ({ type }) => !type.startsWith("$") && !known.has(type),
  );
  const models = new Map<string, Record<InstancePin["direction"], Set<string>>>();
  for (const { type, pins } of instances) {
    const model = models.get(type) ?? { input: new Set(), output: new Set() };
    models.set(type, model);
    for (const pin of pins) bitNames(pin, namer).forEach((name) => model[pin.direction].add(name));
  }
  return [...models].flatMap(([type, { input, output }]) => [
    `\n.model ${namer.legal(type)}`,
    ...list(".inputs", [...input]),
    ...list(".outputs", [...output]),
    ".blackbox",
    ".end",
  ]);
}
