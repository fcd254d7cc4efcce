// A design in the form in which it is compared with another tool's: what cell holds a bit of state,
// and whether its enable is a pin or logic, no longer shows.
import { isSupplyName } from "../../formats/network/cell-types.js";
import { fromLiteral } from "../../formats/yosys/constants.js";
import { yosysStateCell } from "../../formats/yosys/state-cells.js";
import type { Body, Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import {
  FALSE,
  inputLiteral,
  nodeCount,
  nodeOf,
  not,
  translate,
  type Graph,
  type Literal,
} from "../../ir/graph.js";
import type { OpaqueCell } from "../../ir/library.js";
import { stem } from "../../ir/match-ports.js";
import type { Boundary, Instance } from "../../ir/ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { NO_TRANSPARENCIES, copyThrough, transparenciesOf } from "./dissolve.js";
import { registersOf, type Register } from "./registers.js";

/** A register's signals, in order. */
export const [NEXT, CLOCK, CLEAR, PRESET] = [0, 1, 2, 3];
const CONTROL_NAMES = ["next", "clock", "clear", "preset"];

/** One bit of state, or a whole boundary of another kind. */
export interface Element {
  /** Only elements of one kind can be partners. */
  readonly kind: string;
  readonly name: string;
  /** Its instance's name and those of the nets that it drives. */
  readonly aliases: readonly string[];
  /** By pin, the literal of the input that it drives. */
  readonly drives: ReadonlyMap<string, Literal>;
  /** The machine's signals that it reads. */
  readonly signals: readonly number[];
  /** Set for a register, to the literal of its state. */
  readonly state?: Literal;
  readonly initial?: number;
  readonly hasImpliedClock?: boolean;
}

export interface Machine {
  readonly design: Design;
  /** On the design's inputs. Its outputs are the signals: the module's outputs, then the elements'. */
  readonly graph: Graph;
  /** Per signal, where its value does not matter. */
  readonly dontCare?: Graph;
  readonly signalNames: readonly string[];
  readonly elements: readonly Element[];
}

/** An element before its signals have numbers. */
interface Draft extends Omit<Element, "signals"> {
  readonly pins: readonly number[];
  readonly signalNames: readonly string[];
  signalsFrom(builder: GraphBuilder, pin: (output: number) => Literal): Literal[];
}

export function machineOf(design: Design, body: Body = design.body): Machine {
  const logic = toGraph(body);
  const registers = registersOf(design);
  // Two outputs of one register are one variable.
  const inputs = design.inputs.map((_, input) => inputLiteral(input));
  for (const { taps } of registers.flatMap((bits) => bits ?? [])) {
    for (const { input, inverted } of taps) inputs[input] = stateOf(taps) ^ inverted;
  }
  const joined = new GraphBuilder(logic.inputCount, nodeCount(logic));
  const graph = joined.finish(joined.append(logic, inputs));

  const builder = new GraphBuilder(logic.inputCount, nodeCount(logic));
  const transparencies = transparenciesOf(design);
  const seenThrough = copyThrough(builder, graph, transparencies);
  const image = seenThrough ?? builder.copyNodes(graph);
  const skipped = (seenThrough ? transparencies : NO_TRANSPARENCIES).boundaries;
  const pin = (output: number): Literal => translate(image, graph.outputs[output]);

  const cells = new Map(design.library?.opaqueCells.map((cell) => [cell.name, cell]));
  const drafts = design.boundaries.flatMap((boundary, index): Draft[] => {
    if (skipped.has(boundary)) return [];
    const bits = registers[index]?.filter(({ taps }) => taps.length > 0);
    return (
      bits?.map((bit) => registerDraft(design, boundary, bit, bits.length)) ??
      otherDrafts(design, boundary, cells)
    );
  });
  const ports = design.outputs.flatMap(({ internal, name }, output): Draft[] =>
    internal ? [] : [plainDraft("", name, [], new Map(), [[name, output]])],
  );
  const all = [...ports, ...drafts];
  const signals = all.map((draft) => draft.signalsFrom(builder, pin));
  let count = ports.length;
  const elements = drafts.map((draft) => ({
    ...draft,
    signals: draft.signalNames.map(() => count++),
  }));

  const free =
    design.dontCare &&
    builder.append(
      toGraph(design.dontCare),
      inputs.map((literal) => translate(image, literal)),
    );
  const freeSignals =
    free && all.flatMap((draft, index) => dontCaresOf(draft, signals[index], builder, pin, free));
  return {
    design,
    graph: builder.finish(signals.flat()),
    dontCare: freeSignals && builder.finish(freeSignals),
    signalNames: all.flatMap(({ signalNames }) => signalNames),
    elements,
  };
}

/** Leaves out the registers that reach no output, no other kind of element and none of `kept`. */
export function withoutUnread(machine: Machine, kept: ReadonlySet<Element>): Machine {
  const { graph, elements, design } = machine;
  const literalsOf = ({ signals }: Element): Literal[] =>
    signals.map((signal) => graph.outputs[signal]);
  const isRoot = (element: Element): boolean => element.state === undefined || kept.has(element);
  const byNode = new Map(elements.map((element) => [(element.state ?? FALSE) >> 1, element]));
  const ports = graph.outputs.subarray(
    0,
    design.outputs.filter(({ internal }) => !internal).length,
  );
  const roots = [...ports, ...elements.filter(isRoot).flatMap(literalsOf)];
  const reached = new Set(roots.map(nodeOf));
  for (const node of reached) {
    const element = byNode.get(node);
    const fanins =
      node > graph.inputCount
        ? [graph.fanin0[node], graph.fanin1[node]]
        : element
          ? literalsOf(element)
          : [];
    for (const literal of fanins) reached.add(nodeOf(literal));
  }
  return {
    ...machine,
    elements: elements.filter((each) => isRoot(each) || reached.has(nodeOf(each.state ?? FALSE))),
  };
}

const stateOf = ([{ input, inverted }]: Register["taps"]): Literal =>
  inputLiteral(input) ^ inverted;

/** A signal is free where a free pin decides it. */
function dontCaresOf(
  draft: Draft,
  signals: readonly Literal[],
  builder: GraphBuilder,
  pin: (output: number) => Literal,
  free: readonly Literal[],
): Literal[] {
  let sets = signals.map(() => FALSE);
  for (const loose of draft.pins.filter((output) => free[output] !== FALSE)) {
    const [low, high] = [0, 1].map((value) =>
      draft.signalsFrom(builder, (output) => (output === loose ? value : pin(output))),
    );
    sets = sets.map((set, place) =>
      builder.or(set, builder.and(free[loose], builder.xor(low[place], high[place]))),
    );
  }
  return sets;
}

function registerDraft(
  design: Design,
  boundary: Boundary,
  register: Register,
  width: number,
): Draft {
  const { taps, pins, initial, isEdgeTriggered } = register;
  const state = stateOf(taps);
  const nets = taps
    .toSorted((one, other) => one.inverted - other.inverted)
    .map(({ input }) => design.inputs[input].name);
  const aliases =
    boundary.kind === "instance" && width === 1 ? [nets[0], boundary.name] : [nets[0]];
  const probe = register.controls(new GraphBuilder(0), () => FALSE, FALSE);
  return {
    kind: isEdgeTriggered ? "flip-flop" : "latch",
    name: nets[0],
    aliases,
    drives: new Map([["Q", state]]),
    state,
    initial,
    hasImpliedClock: probe.clock === undefined,
    pins,
    signalNames: CONTROL_NAMES.map((control) => `${nets[0]}.${control}`),
    signalsFrom(builder, pin) {
      const { next, clock = FALSE, clear, preset } = register.controls(builder, pin, state);
      // What a closed latch is offered does not matter.
      return [isEdgeTriggered ? next : builder.mux(clock, next, state), clock, clear, preset];
    },
  };
}

function plainDraft(
  kind: string,
  name: string,
  aliases: readonly string[],
  drives: Element["drives"],
  pins: readonly (readonly [name: string, output: number])[],
): Draft {
  return {
    ...{ kind, name, aliases, drives },
    pins: pins.map(([, output]) => output),
    signalNames: pins.map(([pinName]) => pinName),
    signalsFrom: (_builder, pin) => pins.map(([, output]) => pin(output)),
  };
}

function otherDrafts(
  design: Design,
  boundary: Boundary,
  cells: ReadonlyMap<string, OpaqueCell>,
): Draft[] {
  if (boundary.kind === "latch") {
    const { name } = design.inputs[boundary.present];
    const pins = [boundary.next, boundary.clock?.signal ?? []]
      .flat()
      .map((output) => [design.outputs[output].name, output] as const);
    const kind = `latch of type ${boundary.clock?.type}, ${pins.length}, starting at ${boundary.initial}`;
    return [plainDraft(kind, name, [name], new Map([["Q", inputLiteral(boundary.present)]]), pins)];
  }
  const { name, type } = boundary;
  const cell = cells.get(type);
  // Taps, fill, decoupling and antenna cells carry no logic.
  if (cell && cell.outputs.length + (cell.inouts?.length ?? 0) === 0) return [];
  const bitsOf = (direction: "input" | "output"): [string, number][] =>
    boundary.pins
      .filter((pin) => pin.direction === direction && !cell?.supplies?.includes(pin.name))
      .filter((pin) => !cell || !isSupplyName(pin.name))
      .flatMap((pin) =>
        pin.signals.map((signal, bit): [string, number] => [
          pin.signals.length > 1 ? `${pin.name}[${bit}]` : pin.name,
          signal,
        ]),
      )
      .sort(([one], [other]) => stem(one).localeCompare(stem(other), "en"));
  const [inputs, outputs] = [bitsOf("input"), bitsOf("output")];
  const driver = threeStateDraft(boundary, cell, new Map([...inputs, ...outputs]));
  if (driver) return [driver];
  const settings = boundary.parameters
    .map(([key, value]) => [stem(key), fromLiteral(value)])
    .sort();
  const kind = JSON.stringify([
    cell?.behaviour ?? stem(type),
    inputs.map(([pin]) => stem(pin)),
    settings,
  ]);
  const drives = new Map(outputs.map(([pin, input]) => [stem(pin), inputLiteral(input)]));
  return [
    plainDraft(
      kind,
      name,
      [name],
      drives,
      inputs.map(([pin, output]) => [`${name}.${pin}`, output]),
    ),
  ];
}

function threeStateDraft(
  { name, type }: Instance,
  cell: OpaqueCell | undefined,
  signals: ReadonlyMap<string, number>,
): Draft | undefined {
  const plain = (pin: string) => ({ pin, inverted: false });
  const isYosys = yosysStateCell(type)?.kind === "tristate";
  const form = isYosys ? { data: plain("A"), enable: plain("E"), output: "Y" } : cell?.threeState;
  if (!form) return undefined;
  const [data, enable, output] = [form.data.pin, form.enable.pin, form.output].map((pin) =>
    signals.get(pin),
  );
  if (data === undefined || enable === undefined || output === undefined) return undefined;
  return {
    kind: "three-state driver",
    name,
    aliases: [name],
    drives: new Map([["Y", inputLiteral(output)]]),
    pins: [data, enable],
    signalNames: [`${name}.high`, `${name}.low`],
    signalsFrom(builder, pin) {
      const value = pin(data) ^ Number(form.data.inverted);
      return [value, not(value)].map((level) =>
        builder.and(level, pin(enable) ^ Number(form.enable.inverted)),
      );
    },
  };
}
