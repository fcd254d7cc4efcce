import type { Design } from "../../ir/design.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";
import { cellOf, faninNets, instanceCount, type Netlist } from "../../ir/netlist.js";
import { Namer, wire, type PortNames, type Wiring } from "../names.js";
import { modulesOf } from "../network/kept-modules.js";
import { indexOfBit } from "../network/module.js";
import { portGroups, type PortGroup } from "../network/port-groups.js";
import { joinLines, wrap } from "../text.js";
import { asStructure, external, instancesOf, latchesOf, moduleName, notices } from "../writing.js";
import { stateModel } from "./state-models.js";
import { ADDED_CLOCK, ILLEGAL, SIGNATURE, identifier } from "./syntax.js";
import { instanceLine, keptNetOf, latchLines } from "./write-boundaries.js";

export function writeVerilog(original: Design): string {
  const design = asStructure(original);
  const modules = modulesOf(design);
  const defined = new Set(modules.slice(1).map(({ name }) => name));
  const types = new Set(instancesOf(design).map(({ type }) => type));
  return joinLines([
    SIGNATURE,
    ...notices(design, "// "),
    ...modules.flatMap((module) => moduleLines(module, defined)),
    ...[...types].flatMap(stateModel),
  ]);
}

/** `defined` names the other modules of the file. */
function moduleLines(design: Design<Graph | Netlist>, defined: ReadonlySet<string>): string[] {
  const { body, library } = design;
  const instances = instancesOf(design);
  const cells = [...(library?.cells ?? []), ...(library?.opaqueCells ?? [])];
  const known = new Set([...defined, ...cells.map(({ name }) => name)]);

  const namer = new Namer(ILLEGAL);
  const groups = namedGroups(design, namer);
  const needsClock = latchesOf(design).some(({ clock }) => clock?.signal === undefined);
  const clock = needsClock ? namer.claim("clock") : undefined;
  const ports = portExpressions(design, groups, namer);
  const instanceNames = namer.claimAll(instances.map(({ name }) => name));
  const wiring = withLiteralConstants(design, wire(design, ports, namer.freePrefix("n")));
  const allGroups: PortGroup[] = clock
    ? [{ name: clock, direction: "input", members: [] }, ...groups]
    : groups;

  return [
    ...(clock ? [ADDED_CLOCK + clock] : []),
    ...header(moduleName(design, ILLEGAL), allGroups),
    ...declarations(design, wiring),
    ...(body.kind === "graph"
      ? graphLines(body, wiring)
      : netlistLines(body, wiring, namer.freePrefix("g"))),
    ...wiring.copies.map(
      ({ output, signal }) =>
        `  assign ${wiring.outputs[output]} = ${operand(body, wiring, signal)};`,
    ),
    ...latchesOf(design).flatMap((latch) => latchLines(latch, wiring, clock)),
    ...instances.map((instance, index) =>
      instanceLine(instance, instanceNames[index], wiring, known.has(instance.type)),
    ),
    "endmodule",
  ];
}

function namedGroups(design: Design, namer: Namer): PortGroup[] {
  const groups = portGroups(design);
  const names = namer.claimAll(groups.map(({ name }) => name));
  return groups.map((group, index) => ({ ...group, name: names[index] }));
}

function portExpressions(design: Design, groups: PortGroup[], namer: Namer): PortNames {
  // An escaped `\q[3] ` beside a bus q is legal, but ABC takes the two for one net.
  const buses = new Set(groups.filter(({ range }) => range).map(({ name }) => name));
  const apartFromBuses = (name: string): string =>
    buses.has(name.replace(/\[-?\d+\]$/, "")) ? name.replace(/[[\]]/g, "_") : name;
  const [inputs, outputs] = [design.inputs, design.outputs].map((ports) => {
    const wanted = ports.filter(({ internal }) => internal).map(({ name }) => apartFromBuses(name));
    return new Array<string>(ports.length - wanted.length).concat(
      namer.claimAll(wanted).map(identifier),
    );
  });
  for (const { name, direction, members, range } of groups) {
    members.forEach((member, place) => {
      const select = range ? `[${indexOfBit(range, members.length - 1 - place)}]` : "";
      (direction === "input" ? inputs : outputs)[member] = identifier(name) + select;
    });
  }
  return { inputs, outputs };
}

/** A constant goes straight to a boundary's pin, with no wire between. */
function withLiteralConstants({ outputs, body }: Design<Graph | Netlist>, wiring: Wiring): Wiring {
  const isTied = (output: number): boolean =>
    Boolean(outputs[output].internal) && body.outputs[output] < 2;
  return {
    ...wiring,
    outputs: wiring.outputs.map((name, output) =>
      isTied(output) ? `1'b${body.outputs[output]}` : name,
    ),
    copies: wiring.copies.filter(({ output }) => !isTied(output)),
  };
}

const commaList = (items: readonly string[]): string =>
  wrap(
    items.map((item, index) => (index + 1 < items.length ? `${item},` : item)),
    "\n    ",
  );

const declare = (kind: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`  ${kind} ${commaList(names)};`] : [];

function header(name: string, groups: readonly PortGroup[]): string[] {
  return [
    `module ${identifier(name)} (${commaList(groups.map((group) => identifier(group.name)))});`,
    ...groups.map(({ name, direction, range, signed, inout }) => {
      const bounds = range ? `[${range.left}:${range.right}] ` : "";
      return `  ${inout ? "inout" : direction} ${signed ? "signed " : ""}${bounds}${identifier(name)};`;
    }),
  ];
}

function declarations(design: Design<Graph | Netlist>, wiring: Wiring): string[] {
  const { body } = design;
  const registers = new Set(latchesOf(design).map(({ present }) => present));
  const kept = new Set(
    instancesOf(design)
      .map(keptNetOf)
      .filter((input) => input !== undefined),
  );
  const ports = new Set(external(design.outputs, wiring.outputs));
  const isPlain = (input: number): boolean =>
    !registers.has(input) && !kept.has(input) && !ports.has(wiring.inputs[input]);
  const wires = [
    ...wiring.inputs.filter((_, input) => design.inputs[input].internal && isPlain(input)),
    ...wiring.copies
      .filter(({ output }) => design.outputs[output].internal)
      .map(({ output }) => wiring.outputs[output]),
  ];
  const [first, end, step] =
    body.kind === "graph"
      ? [2 * firstGate(body), 2 * nodeCount(body), 2]
      : [body.firstNet[0], body.firstNet[instanceCount(body)], 1];
  for (let signal = first; signal < end; signal += step) {
    if (!wiring.isPort(signal)) wires.push(wiring.net(signal));
  }
  return [
    ...declare(
      "reg",
      [...registers].map((input) => wiring.inputs[input]),
    ),
    ...declare(
      "(* keep *) wire",
      [...kept].map((input) => wiring.inputs[input]),
    ),
    ...declare("wire", wires),
  ];
}

function operand(body: Graph | Netlist, { net }: Wiring, signal: number): string {
  if (signal < 2) return `1'b${signal}`;
  return body.kind === "graph" && signal & 1 ? `~${net(signal ^ 1)}` : net(signal);
}

function* graphLines(graph: Graph, wiring: Wiring): Generator<string> {
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [
      operand(graph, wiring, graph.fanin0[node]),
      operand(graph, wiring, graph.fanin1[node]),
    ];
    yield `  assign ${wiring.net(2 * node)} = ${left} ${graph.isXor[node] ? "^" : "&"} ${right};`;
  }
}

function* netlistLines(netlist: Netlist, wiring: Wiring, prefix: string): Generator<string> {
  const types = netlist.cells.map((cell) => identifier(cell.name));
  const pinNames = netlist.cells.map(({ inputs, outputs }) =>
    [...inputs, ...outputs].map(({ name }) => identifier(name)),
  );
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const outputs = cellOf(netlist, instance).outputs.map(
      (_, output) => netlist.firstNet[instance] + output,
    );
    const nets = [...faninNets(netlist, instance), ...outputs];
    const cell = netlist.cellIndex[instance];
    const pins = pinNames[cell].map(
      (name, pin) => `.${name}(${operand(netlist, wiring, nets[pin])})`,
    );
    yield `  ${types[cell]} ${prefix}${instance} (${pins.join(", ")});`;
  }
}
