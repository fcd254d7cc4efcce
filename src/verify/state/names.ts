// Pairs elements by name, through the ways in which tools respell names.
import { stem } from "../../ir/match-ports.js";
import type { Element } from "./machine.js";
import { isCouple, leftovers, pairOf, type Couple, type Group } from "./pairing.js";

export interface NamedPair {
  readonly group: Group;
  /** The user gave the name. One that a tool made up is only a guess. */
  readonly isTrusted: boolean;
}

const GENERATED =
  /^(_?\d+_?|\$.*|.*\$(auto|abc|proc|flatten).*|(n|N|l|lo|li|L|U|g|net|new_n)_?\d+_?)$/;
const INDICES = /(\[-?\d+\])+$/;

const isGenerated = (name: string): boolean =>
  GENERATED.test(name.replace(INDICES, "").replace(/_reg$/, ""));

/** `u/count_reg_3_`, `u.count_reg[3]`, `u.count[3]$_DFF_P_` and `u.count[3]` are one name. */
function plainName(name: string): string {
  const bare = stem(name.replace(/\$_[A-Z0-9_]+$/, ""));
  return bare
    .replace(/_reg(?=(_+\d+)*_*$)/, "")
    .replace(/_+/g, "_")
    .replace(/^_|_$/g, "");
}

/** The word that a register is a bit of. */
export const wordOf = ({ aliases, name }: Element): string =>
  plainName(aliases.find((alias) => !isGenerated(alias)) ?? name).replace(/_\d+$/, "");

type Key = readonly [key: string, flip: number];

export function pairByName(couple: Couple): NamedPair[] {
  const pairs: NamedPair[] = [];
  const ports = portKeys(couple);
  const namesBy =
    (spelling: (name: string) => string, generated: boolean) =>
    (element: Element): Key[] =>
      element.aliases
        .filter((name) => isGenerated(name) === generated)
        .map((name) => [spelling(name), 0]);
  const rounds: [keysOf: (element: Element) => readonly Key[], isTrusted: boolean][] = [
    [namesBy(String, false), true],
    [namesBy(plainName, false), true],
    [(element) => ports.get(element) ?? [], true],
    [namesBy(String, true), false],
  ];
  for (const [keysOf, isTrusted] of rounds) {
    const [own, others] = leftovers(
      couple,
      pairs.map(({ group }) => group),
    ).map((elements) => uniqueKeys(elements, keysOf));
    const taken = new Set<Element>();
    for (const [key, one] of own) {
      const other = others.get(key);
      if (!one || !other || taken.has(one.element) || taken.has(other.element)) continue;
      taken.add(one.element).add(other.element);
      const group = pairOf(one.element, other.element, one.flip ^ other.flip);
      pairs.push({ group, isTrusted });
    }
  }
  return pairs;
}

/** Words with a bit that has no partner of its own. They may have been given another encoding. */
export function brokenWords(couple: Couple, groups: readonly Group[]): Set<string> {
  const pairs = groups.filter(({ members }) => isCouple(members));
  return new Set(leftovers(couple, pairs).flat().map(wordOf));
}

/** A register that an output shows, as it is or inverted, goes by that output's name too. */
function portKeys({ machines, outputs }: Couple): Map<Element, Key[]> {
  const keys = new Map<Element, Key[]>();
  machines.forEach(({ graph, elements }, side) => {
    const byNode = new Map(elements.map((element) => [(element.state ?? -1) >> 1, element]));
    outputs.forEach((pair, port) => {
      const literal = graph.outputs[pair[side]];
      const element = byNode.get(literal >> 1);
      if (element)
        keys.set(element, [
          ...(keys.get(element) ?? []),
          [String(port), literal ^ (element.state ?? 0)],
        ]);
    });
  });
  return keys;
}

/** A key that two elements share pairs neither. */
function uniqueKeys(
  elements: readonly Element[],
  keysOf: (element: Element) => readonly Key[],
): Map<string, { element: Element; flip: number } | undefined> {
  const found = new Map<string, { element: Element; flip: number } | undefined>();
  for (const element of elements) {
    for (const [name, flip] of keysOf(element)) {
      const key = `${element.kind} ${name}`;
      found.set(
        key,
        found.has(key) && found.get(key)?.element !== element ? undefined : { element, flip },
      );
    }
  }
  return found;
}
