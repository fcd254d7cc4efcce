// Completes a pairing where names give out. Nothing here is trusted: a proof decides.
import { simulate, valuesOf } from "../../graph/simulate.js";
import { nodeCount, phaseMask } from "../../ir/graph.js";
import { Random } from "../../logic/random.js";
import { CLOCK, NEXT, PRESET, type Element } from "./machine.js";
import { pairByNeighbours } from "./neighbours.js";
import {
  SIDES,
  claimsOf,
  commonInputCount,
  commonLiterals,
  isCouple,
  leftovers,
  pairOf,
  termsOf,
} from "./pairing.js";
import type { Claim, Couple, Group, Member, Term } from "./pairing.js";
import { anchorOf, tracesOf, type Trace } from "./traces.js";

const WORDS = 16;
/** In words simulated, for one pairing. */
const MAX_WORK = 5e8;
/** What weighing one element against another costs in the same units. */
const NEIGHBOUR_WORK = 50;

export class Guesser {
  private readonly patterns: Uint32Array;
  private knownTraces?: Map<Element, Trace>;
  private work = 0;

  constructor(
    private readonly couple: Couple,
    private readonly seed: number,
  ) {
    const random = new Random(seed);
    // Words that are nearly all 0 or all 1 reach the ends of carry chains and wide comparisons.
    this.patterns = new Uint32Array(commonInputCount(couple) * WORDS).map((_, index) => {
      let word = random.word();
      for (let thinning = 0; thinning < ((index % WORDS) >> 1) - 3; thinning++)
        word &= random.word();
      return index % 2 ? ~word : word;
    });
  }

  get traces(): ReadonlyMap<Element, Trace> {
    return (this.knownTraces ??= tracesOf(this.couple, this.seed));
  }

  /** Whether a reset or an initial value decides the element's state. */
  isAnchored(element: Element): boolean {
    return element.state === undefined || anchorOf(element, this.traces) !== undefined;
  }

  /** 1 if the two look like each other's complement. */
  flipBetween(own: Element, other: Element): number {
    if (own.state === undefined) return 0;
    const [one, another] = [own, other].map((element) => anchorOf(element, this.traces));
    return one === undefined || another === undefined ? 0 : one ^ another;
  }

  /** Per claim of these groups, whether simulation refutes it. */
  refuted(
    groups: readonly Group[],
    claims: readonly Claim[] = claimsOf(this.couple, groups),
  ): Claim[] {
    const [valueOf, freeOf] = [this.simulate(groups), this.simulate(groups, "dontCare")];
    return claims.filter(({ terms }) => {
      const [own, other] = terms.map(valueOf);
      const [free, otherFree] = terms.map((term) => freeOf({ ...term, invert: 0 }));
      return own.some((word, index) => (word ^ other[index]) & ~(free[index] | otherFree[index]));
    });
  }

  complete(start: readonly Group[]): readonly Group[] {
    this.work = 0;
    const groups = [...start];
    for (let count = -1; count < groups.length;) {
      count = groups.length;
      const open = leftovers(this.couple, groups).flat().length;
      if (open === 0) break;
      const classes = this.work < MAX_WORK ? this.refine(groups) : [];
      if (groups.length === count) groups.push(...this.mergesAmong(classes, groups));
      if (groups.length > count) continue;
      const alike = classes.map((members) => members.map(({ element }) => element));
      const pairs = pairByNeighbours(this.couple, groups, alike, this.work >= MAX_WORK);
      this.work += NEIGHBOUR_WORK * (open / 2) ** 2;
      for (const [own, other] of pairs)
        groups.push(pairOf(own, other, this.flipBetween(own, other)));
    }
    return groups;
  }

  /** Inverts one pair at a time, for as long as that mends claims. */
  withBestFlips(start: readonly Group[]): readonly Group[] {
    this.work = 0;
    let [groups, wrong] = [start, this.refuted(start).length];
    for (
      let index = 0, idle = 0;
      wrong > 0 && idle < groups.length && this.work < MAX_WORK;
      index++, idle++
    ) {
      const [own, other, ...more] = groups[index % groups.length].members;
      if (!other || more.length > 0 || own.element.state === undefined) continue;
      const trial = groups.with(index % groups.length, {
        members: [own, { ...other, flip: other.flip ^ 1 }],
      });
      const count = this.refuted(trial).length;
      if (count < wrong) [groups, wrong, idle] = [trial, count, 0];
    }
    return groups;
  }

  /**
   * Register correspondence (van Eijk and Jess, 1995) by simulation: assumes all unpaired registers
   * equal, and splits them by what they would store until nothing changes. A class of one from each
   * side joins `groups` at once, so that a wrong gate does not undo the pairs found before it.
   */
  private refine(groups: Group[]): Member[][] {
    const hasClocks = !this.couple.machines.some(({ elements }) =>
      elements.some((each) => each.hasImpliedClock),
    );
    const open = leftovers(this.couple, groups).flatMap((elements, side) =>
      elements.map((element): Member => ({
        side,
        element,
        flip: element.state === undefined ? 0 : (anchorOf(element, this.traces) ?? 0),
      })),
    );
    let classes = splitBy(open, ({ element }) => element.kind);
    for (let count = -1; count !== classes.length + groups.length && this.work < MAX_WORK;) {
      count = classes.length + groups.length;
      const valueOf = this.simulate([...groups, ...classes.map((members) => ({ members }))]);
      const signatureOf = (member: Member): string =>
        termsOf(member)
          .filter((_, place) => hasClocks || place !== CLOCK || member.element.state === undefined)
          .map(valueOf)
          .join();
      classes = classes.flatMap((members) =>
        members.length > 1 ? splitBy(members, signatureOf) : [members],
      );
      for (const [own, other] of classes.filter(isCouple))
        groups.push(pairOf(own.element, other.element, own.flip ^ other.flip));
      classes = classes.filter((members) => !isCouple(members));
    }
    return classes;
  }

  /** Registers that one tool merged with their twins, or removed as constants. */
  private mergesAmong(classes: readonly Member[][], groups: readonly Group[]): Group[] {
    const anchored = classes.filter((members) =>
      members.every(({ element }) => element.state !== undefined && this.isAnchored(element)),
    );
    const countsOf = (members: readonly Member[]): number[] =>
      SIDES.map((side) => members.filter((member) => member.side === side).length);
    const twins = anchored.filter((members) => {
      const [own, others] = countsOf(members);
      return own > 0 && others > 0 && own !== others;
    });
    let constants = anchored
      .filter((members) => countsOf(members).includes(0))
      .flatMap((members) =>
        members.map((member): Group => ({ members: [member], isConstant: true })),
      );
    for (let count = -1; count !== constants.length && constants.length > 0;) {
      count = constants.length;
      const valueOf = this.simulate([...groups, ...constants]);
      constants = constants.filter(({ members }) =>
        [NEXT, PRESET].every((place) =>
          valueOf(termsOf(members[0])[place]).every((word) => word === 0),
        ),
      );
    }
    return [...twins.map((members) => ({ members })), ...constants];
  }

  private simulate(
    groups: readonly Group[],
    part: "graph" | "dontCare" = "graph",
  ): (term: Term) => Uint32Array {
    const images = commonLiterals(this.couple, groups);
    const graphs = this.couple.machines.map((machine) => machine[part]);
    const values = graphs.map((graph, side) => {
      if (!graph) return undefined;
      this.work += WORDS * (nodeCount(graph) + 8 * graph.outputs.length);
      return simulate(graph, WORDS, (input, word) => {
        const literal = images[side][input];
        return (
          (literal > 1 ? this.patterns[((literal >> 1) - 1) * WORDS + word] : 0) ^
          phaseMask(literal)
        );
      });
    });
    return ({ side, signal, invert }) => {
      const [words, literal] = [values[side], graphs[side]?.outputs[signal ?? -1]];
      return words && literal !== undefined
        ? valuesOf(words, WORDS, literal ^ invert)
        : new Uint32Array(WORDS).fill(-invert);
    };
  }
}

function splitBy(members: readonly Member[], keyOf: (member: Member) => string): Member[][] {
  const classes = new Map<string, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!classes.get(key)?.push(member)) classes.set(key, [member]);
  }
  return [...classes.values()];
}
