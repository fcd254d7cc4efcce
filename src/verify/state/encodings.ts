// Proves two machines equal where some registers have another encoding, as a state machine has
// after Yosys. It lists the values that those registers can hold together, from a reset on, and
// compares everything else on these alone.
import { simulate, valuesOf } from "../../graph/simulate.js";
import { FALSE, not, translate, type Graph, type Literal } from "../../ir/graph.js";
import { getBit } from "../../logic/bits.js";
import { Random } from "../../logic/random.js";
import { proveComparison, type CheckOptions } from "../check.js";
import { prove, type Proof } from "../prove.js";
import { CLEAR, CLOCK, NEXT, PRESET, type Element } from "./machine.js";
import { brokenWords, wordOf } from "./names.js";
import { Product, claimsOf, isCouple, leftovers, pairOf, termsOf } from "./pairing.js";
import type { Couple, Group } from "./pairing.js";
import { UNSETTLED, anchorOf, relationOf, type Trace } from "./traces.js";

const MAX_REGISTERS = 256;
/** Each proof that fails adds a code that simulation had missed. */
const MAX_PROOFS = 64;
const WORDS_PER_CODE = 4;

/** The pairs that keep step in simulation. One bit that does not spoils its whole word. */
export function pairsInStep(
  couple: Couple,
  groups: readonly Group[],
  traces: ReadonlyMap<Element, Trace>,
): Group[] {
  const spoilt = brokenWords(couple, groups);
  const pairs = groups.flatMap(({ members }) => {
    if (!isCouple(members)) return [];
    const [own, other] = members.map(({ element }) => element);
    const [trace, otherTrace] = [traces.get(own), traces.get(other)];
    const flip = trace && otherTrace ? relationOf(trace, otherTrace) : 0;
    if (flip === undefined) spoilt.add(wordOf(own));
    return flip === undefined ? [] : [pairOf(own, other, flip)];
  });
  return pairs.filter(
    ({ members: [{ element }] }) => element.state === undefined || !spoilt.has(wordOf(element)),
  );
}

/** Gives a proof of equivalence or nothing, since the codes listed may include unreachable ones. */
export async function proveAcrossEncodings(
  couple: Couple,
  groups: readonly Group[],
  traces: ReadonlyMap<Element, Trace>,
  maxCodes: number,
  options: CheckOptions,
): Promise<Extract<Proof, { verdict: "equivalent" }> | undefined> {
  const members = leftovers(couple, groups).flatMap((elements, side) =>
    elements
      .filter((element) => element.kind === "flip-flop" && anchorOf(element, traces) !== undefined)
      .map((element) => ({ side, element, flip: 0 })),
  );
  if (members.length === 0 || members.length > MAX_REGISTERS) return undefined;
  const product = new Product(couple, groups);
  const { builder } = product;
  const controls = members.map((member) => termsOf(member).map((term) => product.literalOf(term)));
  const clocks = controls
    .filter((_, index) => !members[index].element.hasImpliedClock)
    .map((each) => each[CLOCK]);
  if (new Set(clocks).size > 1) return undefined;
  const states = members.map(({ side, element: { state = FALSE } }) =>
    translate(product.inputs[side], state - 2),
  );
  // The code changes at the clock, and also whenever an asynchronous reset acts.
  const successors = [states, controls.map((each) => each[NEXT])].map((values) =>
    values.map((value, bit) =>
      builder.and(builder.or(value, controls[bit][PRESET]), not(controls[bit][CLEAR])),
    ),
  );

  const codes = new CodeList(builder.finish(successors.flat()), states, options.seed ?? 1);
  const starts = [
    members.map(({ element }) => traces.get(element)?.at(-1)),
    members.map(({ element }) => element.initial),
  ];
  const known = starts.filter((start) =>
    start.every((bit) => bit !== undefined && bit !== UNSETTLED),
  );
  // If both sides state initial values, they must agree from those too.
  const sidesWithStarts = new Set(
    members.filter(({ element }) => element.initial !== undefined).map(({ side }) => side),
  );
  if (known.length === 0 || (sidesWithStarts.size > 1 && !known.includes(starts[1])))
    return undefined;
  for (const start of known) codes.add(start.join(""));

  const isListed = (bits: readonly Literal[]): Literal =>
    builder.orAll(
      codes.all.map((code) =>
        builder.andAll(bits.map((bit, place) => bit ^ 1 ^ Number(code[place]))),
      ),
    );
  for (let attempt = 0; attempt < MAX_PROOFS && codes.explore(maxCodes); attempt++) {
    const escapes = builder.and(isListed(states), not(builder.andAll(successors.map(isListed))));
    const closure = await prove(builder.finish([escapes]), builder.finish([FALSE]), options);
    if (closure.verdict === "undecided") return undefined;
    if (closure.verdict === "not-equivalent") {
      codes.follow((input) => -closure.counterexample.inputs[input], 1);
      continue;
    }
    const claims = claimsOf(couple, groups);
    const unlisted = not(isListed(states));
    const dontCare = builder.finish(
      claims.map((claim) => builder.or(unlisted, product.dontCareOf(claim))),
    );
    const proof = await proveComparison({ ...product.comparison(claims), dontCare }, options);
    return proof.verdict === "equivalent" ? proof : undefined;
  }
  return undefined;
}

/** Codes as strings of digits. The graph's outputs are whole codes that can follow the present one. */
class CodeList {
  readonly all: string[] = [];
  private readonly seen = new Set<string>();
  private readonly random: Random;
  private explored = 0;

  constructor(
    private readonly graph: Graph,
    private readonly states: readonly Literal[],
    seed: number,
  ) {
    this.random = new Random(seed);
  }

  add(code: string): void {
    if (!this.seen.has(code)) this.all.push(code);
    this.seen.add(code);
  }

  /** Adds what random inputs reach. Gives false if that is too much. */
  explore(maxCodes: number): boolean {
    while (this.explored < this.all.length && this.all.length <= maxCodes) {
      const code = this.all[this.explored++];
      const held = new Map(
        this.states.map((state, bit) => [(state >> 1) - 1, -(Number(code[bit]) ^ (state & 1))]),
      );
      this.follow((input) => held.get(input) ?? this.random.word(), WORDS_PER_CODE);
    }
    return this.all.length <= maxCodes;
  }

  follow(inputWord: (input: number) => number, words: number): void {
    const values = simulate(this.graph, words, inputWord);
    const bits = Array.from(this.graph.outputs, (output) => valuesOf(values, words, output));
    for (let first = 0; first < bits.length; first += this.states.length) {
      const code = bits.slice(first, first + this.states.length);
      for (let pattern = 0; pattern < 32 * words; pattern++)
        this.add(code.map((bit) => getBit(bit, pattern)).join(""));
    }
  }
}
