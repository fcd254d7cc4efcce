import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";
import { cellOf, faninNets, instanceCount, type Netlist } from "../../ir/netlist.js";
import type { Boundary, Instance, InstancePin, Setting } from "../../ir/ports.js";
import { Namer, inputSignal } from "../names.js";
import { modulesOf } from "../network/kept-modules.js";
import { portGroups, type PortGroup } from "../network/port-groups.js";
import { asStructure, moduleName, notices } from "../writing.js";
import { fromLiteral, literalAttributes } from "./constants.js";
import { LATCH_CELLS } from "./state-cells.js";

const ILLEGAL = /[\s\p{Cc}]|^\\/gu;

/** A signal of the body serves as the number of its bit. */
type Bit = number | "0" | "1";
/** A key with its value as JSON. Objects would reorder numeric keys. */
type Entry = readonly [key: string, json: string];
type Pin = readonly [name: string, direction: InstancePin["direction"], bits: readonly Bit[]];

const members = (entries: readonly Entry[]): string[] =>
  entries.map(([key, json]) => `${JSON.stringify(key)}: ${json}`);
const inline = (entries: readonly Entry[]): string => `{${members(entries).join(", ")}}`;
const block = (entries: readonly Entry[], depth: number): string => {
  const indent = "  ".repeat(depth);
  return `{${members(entries)
    .map((member) => `\n${indent}  ${member}`)
    .join(",")}\n${indent}}`;
};
const bitOf = (signal: number): Bit => (signal > 1 ? signal : signal ? "1" : "0");

export function writeYosysJson(original: Design): string {
  const design = asStructure(original);
  const modules = modulesOf(design).map((module, index): Entry => [
    moduleName(module, ILLEGAL),
    block(moduleEntries(module, index === 0), 2),
  ]);
  const creator = JSON.stringify(["xorsyn", ...notices(design, "")].join(": "));
  return `${block(
    [
      ["creator", creator],
      ["modules", block(modules, 1)],
    ],
    0,
  )}\n`;
}

function moduleEntries(design: Design<Graph | Netlist>, isTop: boolean): Entry[] {
  const { body } = design;
  const namer = new Namer(ILLEGAL);
  const groups = portGroups(design);
  const portNames = namer.claimAll(groups.map(({ name }) => name));
  const bits = {
    input: design.inputs.map((_, input) => inputSignal(body, input)),
    output: Array.from(body.outputs, bitOf),
  };
  const vectors = groups.map((group) => vectorOf(group, bits[group.direction]));
  const ports = groups.map(({ direction, inout }, index): Entry => [
    portNames[index],
    JSON.stringify({ direction: inout ? "inout" : direction, ...vectors[index] }),
  ]);
  const portNets = groups.map(({ range, members }, index): Entry => {
    const attributes = range && members.length === 1 ? { single_bit_vector: 1 } : {};
    return [portNames[index], JSON.stringify({ ...vectors[index], attributes })];
  });
  const initial = initialValues(design.boundaries);
  const firstState = design.inputs.filter(({ internal }) => !internal).length;
  const stateNets = namer
    .claimAll(design.inputs.slice(firstState).map(({ name }) => name))
    .map((name, index): Entry => {
      const input = firstState + index;
      return [
        name,
        JSON.stringify({ bits: [bits.input[input]], attributes: { init: initial.get(input) } }),
      ];
    });
  const instances = design.boundaries.map(asInstance);
  const instanceNames = namer.claimAll(instances.map(({ name }) => name));
  const boundaries = instances.map((instance, index): Entry => [
    instanceNames[index],
    instanceCell(instance, bits),
  ]);
  const prefix = namer.freePrefix("$g");
  const logic = [...(body.kind === "graph" ? graphCells(body) : netlistCells(body))].map(
    (json, index): Entry => [prefix + index, json],
  );
  return [
    ["attributes", isTop ? '{"top": 1}' : "{}"],
    ["ports", block(ports, 3)],
    ["cells", block([...boundaries, ...logic], 3)],
    ["netnames", block([...portNets, ...stateNets], 3)],
  ];
}

function vectorOf({ members, range, signed }: PortGroup, bits: readonly Bit[]): object {
  const offset = range && Math.min(range.left, range.right);
  const upto = range && range.left < range.right ? 1 : undefined;
  return {
    bits: members.map((member) => bits[member]).reverse(),
    offset: offset || undefined,
    upto,
    signed: signed ? 1 : undefined,
  };
}

/** Yosys keeps a flip-flop's initial value on the net that it drives. */
function initialValues(boundaries: readonly Boundary[]): Map<number, string> {
  const values = new Map<number, string>();
  for (const boundary of boundaries) {
    if (boundary.kind === "latch") {
      if (boundary.initial === "0" || boundary.initial === "1")
        values.set(boundary.present, boundary.initial);
      continue;
    }
    const init = fromLiteral(boundary.attributes.find(([name]) => name === "init")?.[1] ?? '""');
    if (!("bits" in init)) continue;
    boundary.pins
      .find(({ name }) => name === "Q")
      ?.signals.forEach((input, bit) => values.set(input, init.bits.at(-1 - bit) ?? "x"));
  }
  return values;
}

function asInstance(boundary: Boundary, index: number): Instance {
  if (boundary.kind === "instance") return boundary;
  const { clock, next, present } = boundary;
  const trigger = clock?.signal === undefined && clock?.type === "re" ? undefined : clock?.type;
  const form = LATCH_CELLS.find(({ clock }) => clock?.type === trigger);
  if (!form || (trigger && clock?.signal === undefined)) {
    throw new InputError(
      `Yosys has no cell for a latch of type ${trigger} like this one: write BLIF`,
    );
  }
  const pins: InstancePin[] = [
    { name: "D", direction: "input", signals: [next] },
    { name: "Q", direction: "output", signals: [present] },
  ];
  if (form.clock && clock?.signal !== undefined)
    pins.push({ name: form.clock.pin, direction: "input", signals: [clock.signal] });
  return {
    kind: "instance",
    type: form.type,
    name: `$latch${index}`,
    pins,
    parameters: [],
    attributes: [],
  };
}

function instanceCell(
  { type, pins, parameters, attributes }: Instance,
  bits: Record<"input" | "output", Bit[]>,
): string {
  const connected = pins.map(({ name, direction, signals }): Pin => {
    const side = direction === "input" ? bits.output : bits.input;
    return [name, direction, signals.map((signal) => side[signal])];
  });
  return cell(type, connected, parameters, [
    ...attributes.filter(([key]) => key !== "init"),
    ...literalAttributes(parameters),
  ]);
}

function cell(
  type: string,
  pins: readonly Pin[],
  parameters: readonly Setting[] = [],
  attributes: readonly Setting[] = [],
): string {
  const setting = ([name, literal]: Setting): Entry => {
    // Yosys takes a negative number for a signed one.
    if (/^-\d{1,9}$/.test(literal)) return [name, literal];
    const value = fromLiteral(literal);
    return [
      name,
      JSON.stringify("bits" in value ? value.bits : value.text.replace(/^[01xz]* *$/, "$& ")),
    ];
  };
  const unlessEmpty = (key: string, settings: readonly Setting[]): Entry[] =>
    settings.length > 0 ? [[key, inline(settings.map(setting))]] : [];
  return inline([
    ["type", JSON.stringify(type)],
    ...unlessEmpty("parameters", parameters),
    ...unlessEmpty("attributes", attributes),
    ["port_directions", inline(pins.map(([name, direction]) => [name, `"${direction}"`]))],
    ["connections", inline(pins.map(([name, , bits]) => [name, JSON.stringify(bits)]))],
  ]);
}

function* graphCells(graph: Graph): Generator<string> {
  const gate = (type: string, output: number, ...inputs: number[]): string =>
    cell(type, [
      ...inputs.map((input, pin): Pin => ["AB"[pin], "input", [input]]),
      ["Y", "output", [output]],
    ]);
  const isRead = new Uint8Array(2 * nodeCount(graph));
  for (const literals of [graph.fanin0, graph.fanin1, graph.outputs])
    for (const literal of literals) isRead[literal] = 1;
  for (let node = 1; node < nodeCount(graph); node++) {
    if (node >= firstGate(graph))
      yield gate(
        graph.isXor[node] ? "$_XOR_" : "$_AND_",
        2 * node,
        graph.fanin0[node],
        graph.fanin1[node],
      );
    if (isRead[2 * node + 1]) yield gate("$_NOT_", 2 * node + 1, 2 * node);
  }
}

function* netlistCells(netlist: Netlist): Generator<string> {
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const { name, inputs, outputs } = cellOf(netlist, instance);
    const fanins = faninNets(netlist, instance);
    yield cell(name, [
      ...inputs.map((pin, index): Pin => [pin.name, "input", [bitOf(fanins[index])]]),
      ...outputs.map((pin, index): Pin => [
        pin.name,
        "output",
        [netlist.firstNet[instance] + index],
      ]),
    ]);
  }
}
