import { range } from "../base/arrays.js";
import { LimitError } from "../base/errors.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import { GATE_COSTS, type ReversibleGate, type GateSink } from "./circuit.js";
import type { Program } from "./program.js";

/**
 * How a gate's lines come to be neighbours. `restore` brings the controls to the target and takes
 * them home again (Khan, 2008). `track` lets the lines meet halfway and stay there until the end.
 */
export type Routing = "none" | "restore" | "track";

export const MAX_GATES = 2_000_000;

export function buildCircuit(program: Program, routing: Routing): ReversibleCircuit {
  const gates = program.presets.map((output): ReversibleGate => ({ kind: "x", lines: [output] }));
  route(program, routing, (kind, ...lines) => gates.push({ kind, lines }));
  const { lineCount, inputLines, outputCount } = program;
  return { lineCount, inputLines, outputLines: range(outputCount), gates };
}

/** What `buildCircuit` would give, without keeping it. */
export function measureProgram(
  program: Program,
  routing: Routing,
): { cost: number; gates: number } {
  let [cost, gates] = [0, 0];
  route(program, routing, (kind) => {
    cost += GATE_COSTS[kind];
    gates++;
  });
  return { cost, gates };
}

function route(program: Program, routing: Routing, sink: GateSink): void {
  let gates = 0;
  const limited: GateSink = (kind, ...lines) => {
    if (++gates > MAX_GATES) {
      throw new LimitError(`the reversible circuit passes its limit of ${MAX_GATES} gates`);
    }
    sink(kind, ...lines);
  };
  if (routing === "none") return program.emit(limited);
  const row = new Row(program.lineCount, limited);
  program.emit((kind, ...lines) => {
    if (lines.length > 1 && routing === "restore") row.takeRoute(swapsToTarget(lines));
    if (lines.length > 1 && routing === "track") row.gather(lines);
    limited(kind, ...lines.map((line) => row.placeOf[line]));
  });
  row.sort();
}

/** The swaps, each named by its lower place, that move a line from one place to another. */
function slide(from: number, to: number): number[] {
  return range(Math.abs(to - from)).map((step) => (from < to ? from + step : from - step - 1));
}

/** From the home layout, the swaps that line the controls up on one side of the target. */
function swapsToTarget(lines: readonly number[]): number[] {
  const target = lines[lines.length - 1];
  const distance = (line: number): number => Math.abs(line - target);
  const [near, far] = lines.slice(0, -1).sort((left, right) => distance(left) - distance(right));
  const side = Math.sign(near - target);
  const first = slide(near, target + side);
  if (lines.length === 2) return first;
  return first.concat(slide(far, Math.sign(far - target) === side ? target + 2 * side : target));
}

/** Lines in a row, and the SWAP gates that reorder them. */
class Row {
  readonly placeOf: number[];
  private readonly lineAt: number[];
  private taken: readonly number[] = [];

  constructor(
    lineCount: number,
    private readonly sink: GateSink,
  ) {
    this.placeOf = range(lineCount);
    this.lineAt = range(lineCount);
  }

  /** Undoes the last route only as far as it differs, so a group of terms shares its swaps. */
  takeRoute(swaps: readonly number[]): void {
    let shared = 0;
    while (shared < swaps.length && swaps[shared] === this.taken[shared]) shared++;
    for (let step = this.taken.length - 1; step >= shared; step--) this.swap(this.taken[step]);
    for (let step = shared; step < swaps.length; step++) this.swap(swaps[step]);
    this.taken = swaps;
  }

  /** Closes in on the target of two lines, or on the middle of three, with the target at one end. */
  gather(lines: readonly number[]): void {
    const places = lines.map((line) => this.placeOf[line]);
    const target = places[places.length - 1];
    if (lines.length === 2) return this.move(places[0], target + Math.sign(places[0] - target));
    const [low, middle, high] = places.sort((left, right) => left - right);
    this.move(low, middle - 1);
    this.move(high, middle + 1);
    if (middle === target) this.swap(middle - 1);
  }

  /** Takes every line home with the fewest swaps. */
  sort(): void {
    for (let line = 0; line < this.placeOf.length; line++) this.move(this.placeOf[line], line);
  }

  private move(from: number, to: number): void {
    for (let place = from; place < to; place++) this.swap(place);
    for (let place = from; place > to; place--) this.swap(place - 1);
  }

  private swap(place: number): void {
    const [lower, upper] = [this.lineAt[place], this.lineAt[place + 1]];
    this.lineAt[place] = upper;
    this.lineAt[place + 1] = lower;
    this.placeOf[upper] = place;
    this.placeOf[lower] = place + 1;
    this.sink("swap", place, place + 1);
  }
}
