// Pairs elements by where they sit: what they read, and what reads them. Unlike simulation, this
// is blind to inversions and hardly notices a wrong gate.
import { minBy } from "../../base/arrays.js";
import type { Element } from "./machine.js";
import { SIDES, inputsOf, leftovers, supportOf, type Couple, type Group } from "./pairing.js";

/** Beyond this many candidate pairs, elements are taken in order. */
const MAX_CANDIDATES = 4_000_000;

/** The pairs that are each other's clear favourite, or else the one best. `alike` sets simulate the same. */
export function pairByNeighbours(
  couple: Couple,
  groups: readonly Group[],
  alike: readonly (readonly Element[])[],
  isInHaste: boolean,
): [Element, Element][] {
  const [owns, others] = leftovers(couple, groups);
  if (isInHaste || owns.length * others.length > MAX_CANDIDATES) return inOrder(owns, others);
  const features = new Map(SIDES.flatMap((side) => [...featuresOf(couple, groups, side)]));
  const classOf = new Map(
    alike.flatMap((elements, index) => elements.map((element) => [element, index] as const)),
  );
  const likeness = (own: Element, other: Element): number => {
    if (own.kind !== other.kind) return -1;
    const [ones, anothers] = [own, other].map((element) => features.get(element) ?? new Set());
    let shared = 0;
    for (const feature of ones) shared += Number(anothers.has(feature));
    const isAlike = classOf.has(own) && classOf.get(own) === classOf.get(other);
    return Number(isAlike) + shared / (ones.size + anothers.size - shared);
  };
  const scores = owns.map((own) => others.map((other) => likeness(own, other)));
  const best = scores.flatMap((row, own) => {
    const score = row.reduce((most, each) => Math.max(most, each), -1);
    return score < 0 ? [] : [{ own, other: row.indexOf(score), score }];
  });
  const clear = best.filter(
    ({ own, other, score }) =>
      scores[own].lastIndexOf(score) === other &&
      scores.every((row, rival) => rival === own || row[other] < score),
  );
  const chosen =
    clear.length > 0 || best.length === 0 ? clear : [minBy(best, ({ score }) => -score)];
  return chosen.map(({ own, other }) => [owns[own], others[other]]);
}

function inOrder(owns: readonly Element[], others: readonly Element[]): [Element, Element][] {
  const waiting = new Map<string, Element[]>();
  for (const other of others.toReversed()) {
    if (!waiting.get(other.kind)?.push(other)) waiting.set(other.kind, [other]);
  }
  return owns.flatMap((own): [Element, Element][] => {
    const other = waiting.get(own.kind)?.pop();
    return other ? [[own, other]] : [];
  });
}

/** Per unpaired element of one side, its paired neighbours under names that both sides share. */
function featuresOf(
  couple: Couple,
  groups: readonly Group[],
  side: number,
): Map<Element, Set<string>> {
  const machine = couple.machines[side];
  const open = leftovers(couple, groups)[side];
  const features = new Map(open.map((element) => [element, new Set<string>()]));
  const drivers = new Map(
    open.flatMap((element) => inputsOf(element).map((input) => [input, element] as const)),
  );
  const sources = new Map(couple.inputs.map((pair, port) => [pair[side], `port ${port}`]));
  const sinks = couple.outputs.map((pair, port): [string, readonly number[]] => [
    `port ${port}`,
    [pair[side]],
  ]);
  groups.forEach(({ members }, index) => {
    for (const { element } of members.filter((member) => member.side === side)) {
      for (const input of inputsOf(element)) sources.set(input, `group ${index}`);
      sinks.push([`group ${index}`, element.signals]);
    }
  });
  const reads = (signals: readonly number[]): Set<number> =>
    new Set(signals.flatMap((signal) => supportOf(machine, signal)));
  for (const [name, signals] of sinks) {
    for (const input of reads(signals)) {
      const driver = drivers.get(input);
      if (driver) features.get(driver)?.add(`to ${name}`);
    }
  }
  const readerCounts = new Map<Element | undefined, number>();
  for (const [element, own] of features) {
    let unpaired = 0;
    for (const input of reads(element.signals)) {
      const driver = drivers.get(input);
      readerCounts.set(driver, (readerCounts.get(driver) ?? 0) + 1);
      own.add(
        driver === element
          ? "from itself"
          : `from ${sources.get(input) ?? `unpaired ${++unpaired}`}`,
      );
    }
  }
  for (const [element, own] of features) {
    for (let count = 0; count <= (readerCounts.get(element) ?? 0); count++)
      own.add(`to unpaired ${count}`);
  }
  return features;
}
