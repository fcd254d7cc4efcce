// The synchronous resets of a design, by what they do rather than by how they were written: input
// values under which a register's next state no longer depends on state that may still be X.
import { range } from "../../base/arrays.js";
import type { Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import {
  FALSE,
  inputLiteral,
  nodeCount,
  nodeOf,
  not,
  type Gates,
  type Graph,
  type Literal,
} from "../../ir/graph.js";
import type { Boundary } from "../../ir/ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { listBits } from "../../logic/bits.js";
import { registersOf } from "../state/registers.js";
import { allUnknown, evaluateGates, knownIn, type Ternary } from "../state/ternary.js";
import { ForcingCubes, type Cube } from "./cubes.js";

/** While `cube` holds, each of these outputs is a constant or is loaded from known signals. */
export interface Reset {
  readonly cube: Cube;
  readonly outputs: readonly number[];
  /** Per input node, 1 if it may be taken to be known meanwhile. Absent if none may. */
  readonly isDriven?: Uint8Array;
}

/** A bit of state, or a boundary that we cannot see into. */
interface Element {
  readonly pins: readonly number[];
  /** The input nodes that it drives. */
  readonly nodes: readonly number[];
  readonly start: "unknown" | "initial value" | "asynchronous reset" | "opaque";
}

/** A cube that keeps X from some pins, and those of them that have no better one. */
interface Candidate {
  readonly cube: Cube;
  readonly pins: Set<number>;
  readonly needy: Set<number>;
}

const MAX_PIPELINE_CUBE = 3;
/** In gates simulated. Working out a gate's cubes costs about `CUBE_WORK` of them. */
const MAX_WORK = 1e9;
const CUBE_WORK = 300;

export function findResets(design: Design): Reset[] {
  if (design.boundaries.length === 0) return [];
  const source = toGraph(design.source ?? design.body);
  const elements = elementsOf(design, source);
  if (elements.every(({ start }) => start === "initial value")) return [];
  return new ResetFinder(source, elements).run();
}

function elementsOf(design: Design, source: Graph): Element[] {
  const builder = new GraphBuilder(source.inputCount, nodeCount(source));
  const outputs = builder.append(source);
  return registersOf(design).flatMap(
    (registers, index): Element[] =>
      registers?.map(({ pins, taps, initial, controls }) => {
        const { clear, preset } = controls(builder, (pin) => outputs[pin], FALSE);
        const start = clear === FALSE && preset === FALSE ? "unknown" : "asynchronous reset";
        const nodes = taps.map(({ input }) => input + 1);
        return { pins, nodes, start: initial === undefined ? start : "initial value" };
      }) ?? [opaqueElement(design.boundaries[index])],
  );
}

function opaqueElement(boundary: Boundary): Element {
  const signals = (direction: "input" | "output"): number[] =>
    boundary.kind === "latch"
      ? [direction === "input" ? boundary.next : boundary.present]
      : boundary.pins.flatMap((pin) => (pin.direction === direction ? pin.signals : []));
  return {
    pins: signals("input"),
    nodes: signals("output").map((input) => input + 1),
    start: "opaque",
  };
}

/**
 * Follows a simulation out of X, in stages. The module's inputs are known first. Registers that only
 * they feed come next, then those with a start of their own, then those that a cube over known
 * signals clears, and so on. A register's resets are the cubes of the stage that makes it known.
 */
class ResetFinder {
  private readonly cubes: ForcingCubes;
  /** Per input node, the stage at which it is known. */
  private readonly stageOf: Float64Array;
  /** Per node, whether it reads an input that is not yet known. */
  private readonly isTainted: Uint8Array;
  private waiting: readonly Element[];
  private readonly stages = new Map<Element, number>();
  private readonly found = new Map<string, Candidate>();
  /** The inputs up to this stage are known as soon as the module's are. */
  private lastDrivenStage = 0;
  private stage = 0;

  constructor(
    private readonly source: Graph,
    private readonly elements: readonly Element[],
  ) {
    this.cubes = new ForcingCubes(source);
    this.stageOf = new Float64Array(source.inputCount + 1);
    this.isTainted = new Uint8Array(nodeCount(source));
    for (const { nodes } of elements) for (const node of nodes) this.stageOf[node] = Infinity;
    this.stageOf.forEach((stage, node) => node > 0 && stage === 0 && this.cubes.markKnown(node));
    this.waiting = elements;
  }

  run(): Reset[] {
    this.addShortConstants();
    const steps = [
      () => this.flushed(),
      () => this.waiting.filter(({ start }) => start !== "unknown" && start !== "opaque"),
      () => this.cleared(),
      () => this.waiting.filter(({ start }) => start === "opaque"),
    ];
    while (this.waiting.length > 0 && this.work() < MAX_WORK) {
      let ready: Element[] = [];
      const way = steps.findIndex((step) => (ready = step()).length > 0);
      if (way < 0) break;
      if (way === 0 && this.lastDrivenStage === this.stage) this.lastDrivenStage++;
      this.markKnown(ready);
    }
    this.addSingleLiterals();
    const resets = this.chooseResets([...this.found.values()]);
    // Where a reset has been folded away with the rest of a bit's logic, it holds at all times.
    const outputs = this.elements
      .flatMap(({ pins }) => pins)
      .filter((pin) => nodeOf(this.source.outputs[pin]) === 0);
    return resets.length > 0 ? [...resets, { cube: [], outputs }] : [];
  }

  /**
   * In any logic some inputs mask others by chance. A cube is taken for a reset if it serves most of
   * the pins that its literals reach, or is one input that some register cannot do without. Of any
   * other, only what a register needs is kept, and only with the module's inputs driven.
   */
  private chooseResets(candidates: readonly Candidate[]): Reset[] {
    const nodes = [...new Set(candidates.flatMap(({ cube }) => cube.map(nodeOf)))];
    const reach = pinsReached(
      this.source,
      nodes,
      this.elements.flatMap(({ pins }) => pins),
    );
    const isDriven = Uint8Array.from(this.stageOf, (stage) =>
      Number(stage <= this.lastDrivenStage),
    );
    return candidates.flatMap(({ cube, pins, needy }) => {
      const reached = Math.min(...cube.map((literal) => reach.get(nodeOf(literal)) ?? 0));
      const isInput = cube.length === 1 && this.stageOf[nodeOf(cube[0])] === 0;
      const isNeeded = needy.size > 0 && cube.length === 1 && 2 * needy.size >= pins.size;
      if (2 * pins.size >= reached || isNeeded || (isInput && needy.size > 0)) {
        return [{ cube, outputs: [...pins] }];
      }
      const outputs = [...(isInput || (cube.length === 1 && needy.size > 0) ? pins : needy)];
      return outputs.length > 0 ? [{ cube, outputs, isDriven }] : [];
    });
  }

  private work(): number {
    return this.stage * nodeCount(this.source) + CUBE_WORK * this.cubes.work;
  }

  private markKnown(ready: readonly Element[]): void {
    this.stage++;
    for (const element of ready) {
      this.stages.set(element, this.stage);
      for (const node of element.nodes) {
        this.stageOf[node] = this.stage;
        this.cubes.markKnown(node);
      }
    }
    this.waiting = this.waiting.filter((element) => !this.stages.has(element));
  }

  /** Those that read only known signals, and so leave X with no reset. */
  private flushed(): Element[] {
    const { source, isTainted } = this;
    this.stageOf.forEach((stage, node) => (isTainted[node] = Number(stage === Infinity)));
    for (let node = source.inputCount + 1; node < isTainted.length; node++) {
      isTainted[node] = isTainted[source.fanin0[node] >> 1] | isTainted[source.fanin1[node] >> 1];
    }
    return this.waiting.filter(
      ({ pins }) => !pins.some((pin) => isTainted[source.outputs[pin] >> 1]),
    );
  }

  private cleared(): Element[] {
    const { source, cubes } = this;
    cubes.update(this.waiting.flatMap(({ pins }) => pins.map((pin) => source.outputs[pin])));
    const cubesOf = (pin: number): readonly Cube[] => cubes.settling[source.outputs[pin] >> 1];
    const ready = this.waiting.filter(({ pins }) => pins.every((pin) => cubesOf(pin).length > 0));
    for (const pin of ready.flatMap(({ pins }) => pins)) {
      cubesOf(pin).forEach((cube, place) => this.add(cube, pin, place === 0));
    }
    return ready;
  }

  /** A pipeline leaves X by itself in time, but its reset should do so at once. */
  private addShortConstants(): void {
    const { source, cubes } = this;
    const pins = this.elements.flatMap(({ start, pins }) => (start === "unknown" ? pins : []));
    cubes.update(
      this.elements.flatMap((element) => element.pins.map((pin) => source.outputs[pin])),
    );
    for (const pin of pins) {
      for (const literal of [source.outputs[pin], not(source.outputs[pin])]) {
        for (const cube of cubes.setting[literal])
          if (cube.length <= MAX_PIPELINE_CUBE) this.add(cube, pin);
      }
    }
  }

  /** The commonest reset, one signal that forces a constant, is looked for exhaustively. */
  private addSingleLiterals(): void {
    const { source, stageOf } = this;
    const forcing = new Map<number, Literal[]>();
    const literals = range(2 * source.inputCount).map((index) => inputLiteral(0) + index);
    const pins = this.elements
      .flatMap((element) => element.pins)
      .filter((pin) => source.outputs[pin] >> 1 > source.inputCount);
    for (let first = 0; first < literals.length; first += 32) {
      const block = literals.slice(first, first + 32);
      const ones = underCubes(
        source,
        block.map((literal) => [literal]),
      );
      for (const pin of pins) {
        const lanes = knownIn(ones, source.outputs[pin]);
        if (lanes === 0) continue;
        const forcers = listBits(Uint32Array.of(lanes)).map((lane) => block[lane]);
        forcing.set(pin, [...(forcing.get(pin) ?? []), ...forcers]);
      }
    }
    for (const element of this.elements) {
      const stage = this.stages.get(element) ?? Infinity;
      for (const pin of element.pins) {
        const all = forcing.get(pin) ?? [];
        const earlier = all.filter((literal) => stageOf[literal >> 1] < stage);
        const hasOwnStart = element.start !== "unknown";
        for (const literal of earlier.length > 0 || hasOwnStart ? earlier : all)
          this.add([literal], pin);
      }
    }
  }

  private add(cube: Cube, pin: number, isBest = false): void {
    if (cube.length === 0 || nodeOf(this.source.outputs[pin]) <= this.source.inputCount) return;
    const candidate = this.found.get(String(cube)) ?? { cube, pins: new Set(), needy: new Set() };
    this.found.set(String(cube), candidate);
    candidate.pins.add(pin);
    if (isBest) candidate.needy.add(pin);
  }
}

/** For each of these input nodes, how many of the pins read it. */
function pinsReached(
  graph: Graph,
  nodes: readonly number[],
  pins: readonly number[],
): Map<number, number> {
  const counts = new Map(nodes.map((node) => [node, 0]));
  const reads = new Uint32Array(nodeCount(graph));
  for (let first = 0; first < nodes.length; first += 32) {
    const block = nodes.slice(first, first + 32);
    reads.fill(0);
    block.forEach((node, lane) => (reads[node] = 1 << lane));
    for (let node = graph.inputCount + 1; node < reads.length; node++) {
      reads[node] = reads[graph.fanin0[node] >> 1] | reads[graph.fanin1[node] >> 1];
    }
    for (const pin of pins) {
      for (const lane of listBits(reads, graph.outputs[pin] >> 1, 1)) {
        counts.set(block[lane], (counts.get(block[lane]) ?? 0) + 1);
      }
    }
  }
  return counts;
}

/** Simulates up to 32 cubes, one to a pattern, with every other input X. */
export function underCubes(gates: Gates, cubes: readonly Cube[]): Ternary {
  const ones = allUnknown(gates);
  cubes.forEach((cube, lane) => cube.forEach((literal) => (ones[literal] |= 1 << lane)));
  return evaluateGates(gates, ones);
}
