// Which elements of two machines are taken to hold the same value, and what must then be proved.
import { InputError } from "../../base/errors.js";
import { RegionCutter } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, firstGate, inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import type { Pair } from "../../ir/match-ports.js";
import type { Comparison } from "../comparison.js";
import { CLEAR, CLOCK, NEXT, PRESET, type Element, type Machine } from "./machine.js";

/** 0 for the design, 1 for the other. */
export type Side = number;
export const SIDES: readonly Side[] = [0, 1];

/** Two machines with their modules' ports paired. */
export interface Couple {
  readonly machines: readonly Machine[];
  readonly inputs: readonly Pair[];
  readonly outputs: readonly Pair[];
}

export interface Member {
  readonly side: Side;
  readonly element: Element;
  /** 1 if it holds the complement of its group's value. */
  readonly flip: number;
}

/** Usually one element of each side. A tool may also have merged twins, or removed a constant. */
export interface Group {
  readonly members: readonly Member[];
  /** The group's value is 0. */
  readonly isConstant?: boolean;
}

/** A machine's signal or its complement. Without a signal, the constant `invert`. */
export interface Term {
  readonly side: Side;
  readonly signal?: number;
  readonly invert: number;
}

export interface Claim {
  readonly name: string;
  readonly terms: readonly [own: Term, other: Term];
  /** Absent for an output of the module. */
  readonly group?: Group;
}

/** The common inputs are those of the first machine, followed by those of the second. */
export const commonInputCount = ({ machines }: Couple): number =>
  machines[0].graph.inputCount + machines[1].graph.inputCount;

/** Per side and input, its common literal. An input with no partner is free. */
export function commonLiterals(
  { machines, inputs }: Couple,
  groups: readonly Group[],
): Int32Array[] {
  const images = machines.map(({ graph }, side) =>
    new Int32Array(graph.inputCount).map((_, input) =>
      inputLiteral(input + side * machines[0].graph.inputCount),
    ),
  );
  for (const [own, other] of inputs) images[1][other] = images[0][own];
  const imageOf = (side: Side, literal: Literal): Literal =>
    images[side][(literal >> 1) - 1] ^ (literal & 1);
  for (const { members, isConstant } of groups) {
    const [leader] = members;
    for (const { side, element, flip } of members) {
      for (const [pin, literal] of element.drives) {
        const led = leader.element.drives.get(pin);
        if (led === undefined) continue;
        const value = isConstant ? FALSE : imageOf(leader.side, led) ^ leader.flip;
        images[side][(literal >> 1) - 1] = value ^ flip ^ (literal & 1);
      }
    }
  }
  return images;
}

/** Three-state drivers may share a net, so pairing them could pair one net with two. */
export function checkSharedNets({ inputs, machines }: Couple, groups: readonly Group[]): void {
  const partners = [new Map(inputs), new Map(inputs.map(([own, other]) => [other, own]))];
  for (const { members } of groups) {
    if (members[0].element.state !== undefined) continue;
    for (const pin of members[0].element.drives.keys()) {
      const nets = members.map(({ element }) => ((element.drives.get(pin) ?? 0) >> 1) - 1);
      if (nets.includes(-1)) continue;
      for (const side of SIDES) {
        if ((partners[side].get(nets[side]) ?? nets[1 - side]) !== nets[1 - side]) {
          const { name } = machines[side].design.inputs[nets[side]];
          throw new InputError(
            `the drivers of net ${name} could not be paired with those of one net in the other design`,
          );
        }
        partners[side].set(nets[side], nets[1 - side]);
      }
    }
  }
}

/** A member's signals, as they would be if it held the group's value itself. */
export function termsOf({ side, element, flip }: Member): Term[] {
  const terms = element.signals.map((signal) => ({ side, signal, invert: 0 }));
  if (!flip) return terms;
  return [{ ...terms[NEXT], invert: 1 }, terms[CLOCK], terms[PRESET], terms[CLEAR]];
}

/** If all hold, then groups that agree now still agree after any event, and so do the outputs. */
export function claimsOf({ machines, outputs }: Couple, groups: readonly Group[]): Claim[] {
  const constant = (invert: number): Term => ({ side: 0, invert });
  const claims = outputs.map(([own, other]): Claim => ({
    name: machines[0].signalNames[own],
    terms: [
      { side: 0, signal: own, invert: 0 },
      { side: 1, signal: other, invert: 0 },
    ],
  }));
  for (const group of groups) {
    const add = (
      own: Term,
      other: Term,
      name = machines[own.side].signalNames[own.signal ?? 0],
    ): void => {
      // The first term is shown to the user, so it is left as its design has it.
      const invert = own.signal === undefined ? 0 : own.invert;
      const terms = [
        { ...own, invert: own.invert ^ invert },
        { ...other, invert: other.invert ^ invert },
      ] as const;
      claims.push({ name, terms, group });
    };
    const [leader, ...others] = group.members;
    const led = termsOf(leader);
    if (group.isConstant) for (const place of [NEXT, PRESET]) add(led[place], constant(0));
    for (const member of others) {
      const isImplied = leader.element.hasImpliedClock || member.element.hasImpliedClock;
      termsOf(member).forEach((term, place) => {
        if (place !== CLOCK || !isImplied) return add(led[place], term);
        // An implied clock matches any that rises.
        const [falls, otherFalls] = [led[place], term].map((clock) =>
          constant(isFalling(machines, clock)),
        );
        add(falls, otherFalls, `${leader.element.name}.falling_edge`);
      });
    }
    const [first, ...rest] = group.members.filter(({ element }) => element.initial !== undefined);
    if (!first) continue;
    const starts = rest.map(({ element, flip }) => (element.initial ?? 0) ^ flip);
    for (const start of group.isConstant ? [0] : starts) {
      add(
        constant(first.element.initial ?? 0),
        constant(start ^ first.flip),
        `${first.element.name}.initial`,
      );
    }
  }
  return claims;
}

function isFalling(machines: readonly Machine[], { side, signal = 0 }: Term): number {
  const { graph } = machines[side];
  return graph.outputs[signal] >> 1 < firstGate(graph) ? graph.outputs[signal] & 1 : 0;
}

/** Both machines in one builder, on the common inputs. */
export class Product {
  readonly builder: GraphBuilder;
  readonly inputs: readonly Int32Array[];
  private readonly signals: Literal[][];
  private readonly free: (Literal[] | undefined)[];

  constructor(
    private readonly couple: Couple,
    groups: readonly Group[],
  ) {
    const builder = (this.builder = new GraphBuilder(commonInputCount(couple)));
    const inputs = (this.inputs = commonLiterals(couple, groups));
    this.signals = couple.machines.map(({ graph }, side) => builder.append(graph, inputs[side]));
    this.free = couple.machines.map(
      ({ dontCare }, side) => dontCare && builder.append(dontCare, inputs[side]),
    );
  }

  literalOf({ side, signal, invert }: Term): Literal {
    return (signal === undefined ? FALSE : this.signals[side][signal]) ^ invert;
  }

  /** Where a claim need not hold. */
  dontCareOf({ terms }: Claim): Literal {
    return this.builder.orAll(
      terms.map(({ side, signal }) => this.free[side]?.[signal ?? -1] ?? FALSE),
    );
  }

  /** `histories` has, per side, earlier forms of its machine's graph, from the source on. */
  comparison(
    claims: readonly Claim[],
    histories: readonly (readonly Graph[])[] = [[], []],
  ): Comparison {
    const { builder, couple } = this;
    const graphOf = (place: number, earlier?: Graph): Graph => {
      const signals = earlier && builder.append(earlier, this.inputs[place]);
      return builder.finish(
        claims.map(({ terms: { [place]: term } }) =>
          signals && term.side === place && term.signal !== undefined
            ? signals[term.signal] ^ term.invert
            : this.literalOf(term),
        ),
      );
    };
    const [own, others] = SIDES.map((side) =>
      histories[side].map((earlier) => graphOf(side, earlier)),
    );
    return {
      body: graphOf(0),
      reference: graphOf(1),
      dontCare: this.free.some(Boolean)
        ? builder.finish(claims.map((claim) => this.dontCareOf(claim)))
        : undefined,
      waypoints: [...others.reverse(), ...own],
      inputs: couple.machines.flatMap(({ design }) => design.inputs),
      outputs: claims,
    };
  }
}

const supports = new WeakMap<Graph, { cutter: RegionCutter; inputs: (readonly number[])[] }>();

/** The inputs that one of a machine's signals reads. */
export function supportOf({ graph }: Machine, signal: number): readonly number[] {
  const known = supports.get(graph) ?? { cutter: new RegionCutter(graph), inputs: [] };
  supports.set(graph, known);
  return (known.inputs[signal] ??= known.cutter
    .outputCone([signal])
    .leaves.map((node) => node - 1));
}

/** The inputs that an element drives. */
export const inputsOf = ({ drives }: Element): number[] =>
  Array.from(drives.values(), (literal) => (literal >> 1) - 1);

/** Per side, the elements that are in no group. */
export function leftovers({ machines }: Couple, groups: readonly Group[]): Element[][] {
  const taken = new Set(groups.flatMap(({ members }) => members.map(({ element }) => element)));
  return machines.map(({ elements }) => elements.filter((element) => !taken.has(element)));
}

export const pairOf = (own: Element, other: Element, flip = 0): Group => ({
  members: [
    { side: 0, element: own, flip: 0 },
    { side: 1, element: other, flip },
  ],
});

/** One from each side. */
export const isCouple = (members: readonly Member[]): boolean =>
  members.length === 2 && members[0].side !== members[1].side;
