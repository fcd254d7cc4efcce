import { InputError } from "../base/errors.js";
import type { Design } from "./design.js";
import type { Boundary, Instance, Latch } from "./ports.js";

/** With a number after it, this tells apart names that a writer found to be the same. */
export const DUPLICATE_SUFFIX = "_dup";

export interface PortMatch {
  /** Per input of the left design, its index in the right one. */
  readonly inputs: number[];
  /** The outputs that must agree. A clock that one of the formats only implies is left out. */
  readonly outputs: [left: number, right: number][];
}

export type Pair = [left: number, right: number];

interface MatchOptions {
  readonly byPosition?: boolean;
  /** An input of such a name needs no partner. */
  readonly mayStandAlone?: (name: string) => boolean;
}

/** Pairs the modules' own ports, or throws an InputError that says why not. */
export function matchModulePorts(
  left: Design,
  right: Design,
  { byPosition, mayStandAlone }: MatchOptions,
): Record<"inputs" | "outputs", Pair[]> {
  const pairsOf = (what: "input" | "output"): Pair[] => {
    const names = [left, right].map((design) =>
      design[`${what}s`].filter(({ internal }) => !internal).map(({ name }) => name),
    );
    const isAlone = (name: string, side: number): boolean =>
      what === "input" && Boolean(mayStandAlone?.(name)) && !names[1 - side].includes(name);
    const places = names.map((all, side) =>
      all.flatMap((name, place) => (isAlone(name, side) ? [] : [place])),
    );
    const [lefts, rights] = places.map((kept, side) => kept.map((place) => names[side][place]));
    return pairNames(what, lefts, rights, byPosition ? [ANY_NAME] : BY_NAME).map(([one, other]) => [
      places[0][one],
      places[1][other],
    ]);
  };
  return { inputs: pairsOf("input"), outputs: pairsOf("output") };
}

/** Pairs the ports, and boundaries of one type pin for pin, or throws an InputError. */
export function matchPorts(left: Design, right: Design, { byPosition = false } = {}): PortMatch {
  const { inputs, outputs } = matchModulePorts(left, right, { byPosition });
  for (const [one, other] of pairBoundaries(left, right, byPosition)) {
    if (one.kind === "latch" && other.kind === "latch") {
      inputs.push([one.present, other.present]);
      outputs.push(...latchOutputs(one, other, left.inputs[one.present].name));
    } else if (one.kind === "instance" && other.kind === "instance") {
      pairPins(one, other, { input: outputs, output: inputs });
    }
  }
  return { inputs: partnersOf(inputs, left), outputs };
}

/** Per input, its partner. The drivers of a shared net pair it once each, and must agree. */
export function partnersOf(pairs: readonly Pair[], { inputs }: Design): number[] {
  const [partners, owners] = [new Map(pairs), new Map(pairs.map(([own, other]) => [other, own]))];
  const odd = pairs.find(
    ([own, other]) => partners.get(own) !== other || owners.get(other) !== own,
  );
  if (odd)
    throw new InputError(`net ${inputs[odd[0]].name} has other drivers in the second design`);
  return [...partners].sort(([one], [other]) => one - other).map(([, partner]) => partner);
}

type Key = (name: string) => string;

const DUPLICATE_ENDING = new RegExp(`(${DUPLICATE_SUFFIX}\\d+)+$`);

/** What is left of a name under any writer's renaming. */
export const stem: Key = (name) =>
  name.replace(DUPLICATE_ENDING, "").replace(/[^A-Za-z0-9]/gu, "_") || "_";
const BY_NAME: readonly Key[] = [(name) => name, stem];
const ANY_NAME: Key = () => "";

/** Tries each key in turn on the names still unpaired. Names with equal keys pair up in order. */
function pairNames(what: string, lefts: string[], rights: string[], keys: readonly Key[]): Pair[] {
  const partners = new Array<number>(lefts.length).fill(-1);
  const isTaken = new Uint8Array(rights.length);
  for (const key of keys) {
    const waiting = new Map<string, number[]>();
    for (let index = rights.length - 1; index >= 0; index--) {
      if (isTaken[index]) continue;
      const queue = waiting.get(key(rights[index])) ?? [];
      waiting.set(key(rights[index]), queue);
      queue.push(index);
    }
    lefts.forEach((name, index) => {
      if (partners[index] >= 0) return;
      partners[index] = waiting.get(key(name))?.pop() ?? -1;
      if (partners[index] >= 0) isTaken[partners[index]] = 1;
    });
  }
  const [lone, side] = partners.includes(-1)
    ? [lefts[partners.indexOf(-1)], "first"]
    : [rights[isTaken.indexOf(0)], "second"];
  if (lone === undefined) return partners.map((partner, index) => [index, partner]);
  const hint =
    lefts.length === rights.length
      ? "--by-position pairs them in order"
      : `they have ${lefts.length} and ${rights.length}`;
  throw new InputError(
    `${what} ${lone} of the ${side} design has no partner in the other (${hint})`,
  );
}

/** Tools rename state freely, so boundaries that no name pairs are taken in order. */
function pairBoundaries(left: Design, right: Design, byPosition: boolean): [Boundary, Boundary][] {
  const typeOf = (boundary: Boundary): string =>
    boundary.kind === "latch" ? "latch" : `${stem(boundary.type)} instance`;
  return [...new Set([...left.boundaries, ...right.boundaries].map(typeOf))].flatMap((type) => {
    const [lefts, rights] = [left, right].map(({ boundaries }) =>
      boundaries.filter((boundary) => typeOf(boundary) === type),
    );
    const names = (boundaries: Boundary[], { inputs }: Design): string[] =>
      boundaries.map((boundary) =>
        boundary.kind === "latch" ? inputs[boundary.present].name : boundary.name,
      );
    const keys = byPosition ? [ANY_NAME] : [...BY_NAME, ANY_NAME];
    return pairNames(type, names(lefts, left), names(rights, right), keys).map(
      ([one, other]): [Boundary, Boundary] => [lefts[one], rights[other]],
    );
  });
}

function latchOutputs(left: Latch, right: Latch, name: string): Pair[] {
  if ([left.initial, right.initial].sort().join() === "0,1") {
    throw new InputError(`latch ${name} starts at 0 in one design and at 1 in the other`);
  }
  if ((left.clock?.type ?? "re") !== (right.clock?.type ?? "re")) {
    throw new InputError(`latch ${name} is not clocked in the same way in the two designs`);
  }
  const [one, other] = [left.clock?.signal, right.clock?.signal];
  const data: Pair = [left.next, right.next];
  return one === undefined || other === undefined ? [data] : [data, [one, other]];
}

function pairPins(
  left: Instance,
  right: Instance,
  pairs: Record<"input" | "output", Pair[]>,
): void {
  const describe = ({ pins, parameters }: Instance): string =>
    [
      ...pins.map(({ name, direction, signals }) => `${direction} ${stem(name)} ${signals.length}`),
      ...parameters.map(([name, value]) => `${stem(name)} = ${value}`),
    ]
      .sort()
      .join();
  if (describe(left) !== describe(right)) {
    throw new InputError(`instance ${left.name} has other pins or parameters in the second design`);
  }
  const [start, otherStart] = [left, right].map(
    ({ attributes }) => attributes.find(([name]) => name === "init")?.[1],
  );
  if (start && otherStart && start !== otherStart) {
    throw new InputError(`instance ${left.name} has another initial value in the second design`);
  }
  const names = ({ pins }: Instance): string[] => pins.map(({ name }) => name);
  for (const [one, other] of pairNames("pin", names(left), names(right), BY_NAME)) {
    const { direction, signals } = left.pins[one];
    signals.forEach((signal, bit) =>
      pairs[direction].push([signal, right.pins[other].signals[bit]]),
    );
  }
}
