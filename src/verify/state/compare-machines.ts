// Compares two designs with boundaries. Any pairing that can be proved shows them equivalent, but
// one that fails shows a difference only where it is no guess.
import { minBy } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import { isSupplyName } from "../../formats/network/cell-types.js";
import { RegionCutter } from "../../graph/region.js";
import type { Design } from "../../ir/design.js";
import type { Graph } from "../../ir/graph.js";
import { matchModulePorts } from "../../ir/match-ports.js";
import { toGraph } from "../../ir/to-graph.js";
import {
  checkComparison,
  describeProof,
  proveComparison,
  type CheckOptions,
  type Finding,
} from "../check.js";
import { historyOf, type Comparison } from "../comparison.js";
import type { Counterexample } from "../prove.js";
import { certainClaims } from "./certainty.js";
import { findDivergence, type Divergence } from "./divergence.js";
import { pairsInStep, proveAcrossEncodings } from "./encodings.js";
import { Guesser } from "./guesses.js";
import { machineOf, withoutUnread } from "./machine.js";
import { brokenWords, pairByName, wordOf, type NamedPair } from "./names.js";
import { Product, checkSharedNets, claimsOf, leftovers, pairOf } from "./pairing.js";
import type { Claim, Couple, Group } from "./pairing.js";

/** Each proof that fails sets more claims aside, until the rest are proved. */
const MAX_SORTING_PROOFS = 8;
const MAX_CODES = 4096;
/** A run that differs may only have missed the reset, which is worth no more than a short look. */
const MAX_CODES_IN_DOUBT = 128;
const MAX_CYCLES_SHOWN = 24;
const MAX_NAMES_SHOWN = 4;

export function compareMachines(
  design: Design,
  other: Design,
  name: string,
  options: CheckOptions & { readonly byPosition?: boolean },
): Promise<Finding> {
  const machines = [design, other].map((each) => machineOf(each));
  const ports = matchModulePorts(design, other, { ...options, mayStandAlone: isSupplyName });
  const named = pairByName({ machines, ...ports });
  // A register that nothing reads may have been removed, so it is compared only by name.
  const isNamed = new Set(
    named.flatMap(({ group }) => group.members.map(({ element }) => element)),
  );
  const pruned = machines.map((machine) => withoutUnread(machine, isNamed));
  return new MachineComparison({ machines: pruned, ...ports }, named, name, options).run();
}

class MachineComparison {
  private readonly guesser: Guesser;
  private readonly histories: Graph[][];

  constructor(
    private readonly couple: Couple,
    private readonly named: readonly NamedPair[],
    private readonly name: string,
    private readonly options: CheckOptions,
  ) {
    this.guesser = new Guesser(couple, options.seed ?? 1);
    this.histories = couple.machines.map(({ design }) =>
      historyOf(design).map((body) => machineOf(design, body).graph),
    );
  }

  async run(): Promise<Finding> {
    const { couple, guesser, name, options } = this;
    const tried: { groups: readonly Group[]; wrong: number }[] = [];
    const seen = new Set<string>();
    for (const groups of this.pairings()) {
      const key = this.keyOf(groups);
      if (seen.has(key)) continue;
      seen.add(key);
      const wrong = guesser.refuted(groups).length;
      tried.push({ groups, wrong });
      if (wrong > 0) continue;
      this.requirePartners(groups);
      const finding = await checkComparison(
        this.comparison(groups, claimsOf(couple, groups)),
        name,
        options,
      );
      if (finding.stats.verdict !== "not-equivalent") return this.withPairs(finding, groups);
    }
    const { groups } = minBy(tried, ({ wrong }) => wrong);
    this.requirePartners(groups);

    const inStep = pairsInStep(couple, tried[0].groups, guesser.traces);
    const divergence = findDivergence(couple, options.seed ?? 1);
    const maxCodes = divergence ? MAX_CODES_IN_DOUBT : MAX_CODES;
    const proof = await proveAcrossEncodings(couple, inStep, guesser.traces, maxCodes, options);
    if (!proof) return this.explain(groups, tried[0].groups, divergence);
    const message = `equivalent to ${name} after a reset, with another encoding of some registers`;
    return this.withPairs({ message, stats: proof }, inStep);
  }

  /** The likeliest first. Names can mislead, so the last does without those of registers. */
  private *pairings(): Generator<readonly Group[]> {
    const { guesser } = this;
    const byName = this.named.map(({ group }) => group);
    const plain = guesser.complete(byName);
    yield plain;
    yield guesser.withBestFlips(plain);
    const anchored = byName.map(({ members: [own, other] }) =>
      pairOf(own.element, other.element, guesser.flipBetween(own.element, other.element)),
    );
    yield guesser.withBestFlips(guesser.complete(anchored));
    yield guesser.withBestFlips(
      guesser.complete(byName.filter(({ members }) => members[0].element.state === undefined)),
    );
  }

  private keyOf(groups: readonly Group[]): string {
    return groups.map(keyOfGroup).sort().join();
  }

  private comparison(groups: readonly Group[], claims: readonly Claim[]): Comparison {
    return new Product(this.couple, groups).comparison(claims, this.histories);
  }

  /** A register may be unread, merged or encoded otherwise. A macro that drives a net may not be missing. */
  private requirePartners(groups: readonly Group[]): void {
    checkSharedNets(this.couple, groups);
    leftovers(this.couple, groups).forEach((elements, side) => {
      const lone = elements.find(({ state, drives }) => state === undefined && drives.size > 0);
      if (!lone) return;
      throw new InputError(
        `instance ${lone.name} of the ${side ? "second" : "first"} design has no partner in the other ` +
          "with its type, pins and parameters",
      );
    });
  }

  private withPairs(finding: Finding, groups: readonly Group[]): Finding {
    const byName = this.trustedAmong(groups).length;
    const unpaired = leftovers(this.couple, groups).flat();
    const sinks = unpaired.filter(({ state }) => state === undefined).map(({ name }) => name);
    const note = `\n  left out, having no outputs and no partner: ${sinks.slice(0, MAX_NAMES_SHOWN).join(", ")}`;
    const more =
      sinks.length > MAX_NAMES_SHOWN ? ` and ${sinks.length - MAX_NAMES_SHOWN} more` : "";
    return {
      ...finding,
      message: finding.message + (sinks.length > 0 ? note + more : ""),
      stats: {
        ...finding.stats,
        pairedByName: byName,
        pairedOtherwise: groups.length - byName,
        unpaired: unpaired.length,
      },
    };
  }

  private trustedAmong(groups: readonly Group[]): Group[] {
    const trusted = new Set(
      this.named.filter(({ isTrusted }) => isTrusted).map(({ group }) => keyOfGroup(group)),
    );
    const broken = brokenWords(this.couple, groups);
    const isWhole = ({ members }: Group): boolean =>
      !members.some(({ element }) => broken.has(wordOf(element)));
    return groups.filter((group) => trusted.has(keyOfGroup(group)) && isWhole(group));
  }

  /** No pairing holds. Finds a difference that does not rest on a guess, if there is one. */
  private async explain(
    groups: readonly Group[],
    byName: readonly Group[],
    divergence?: Divergence,
  ): Promise<Finding> {
    const { couple, guesser, name } = this;
    const claims = claimsOf(couple, groups);
    const named = this.trustedAmong(groups);
    const proved =
      named.length < groups.length ? await this.provedAmong(groups, claims) : new Set<Claim>();
    const startingAlike = groups.filter(({ members }) =>
      members.every(({ element }) => guesser.isAnchored(element)),
    );
    const certain = certainClaims(couple, claims, proved, named, startingAlike).filter(
      (claim) => !proved.has(claim),
    );
    const refutation = await this.refute(groups, certain);
    // The designs differ, and where every register has its name, the user expects to hear it in those terms.
    if (refutation && byName !== groups && this.trustedAmong(byName).length === byName.length) {
      return this.explain(byName, byName, divergence);
    }
    if (refutation) return this.withPairs(refutation, groups);
    if (divergence) return this.describeDivergence(divergence);

    const suspicion = await this.refute(groups, claims);
    const lines = [
      `undecided: no pairing of the registers with those of ${name} could be proved, and no run tells the two apart`,
      ...(suspicion
        ? [
            "With the best pairing found, which is a guess:",
            ...suspicion.message.split("\n").slice(1),
          ]
        : []),
    ];
    return this.withPairs(
      { message: lines.join("\n"), stats: { ...suspicion?.stats, verdict: "undecided" } },
      groups,
    );
  }

  private async provedAmong(
    groups: readonly Group[],
    claims: readonly Claim[],
  ): Promise<Set<Claim>> {
    const rest = new Set(claims);
    for (const claim of this.guesser.refuted(groups, claims)) rest.delete(claim);
    for (let attempt = 0; attempt < MAX_SORTING_PROOFS; attempt++) {
      const listed = [...rest];
      const proof = await proveComparison(this.comparison(groups, listed), this.options);
      if (proof.verdict === "equivalent") return rest;
      if (proof.verdict === "undecided") break;
      for (const { output } of proof.counterexample.differences) rest.delete(listed[output]);
    }
    return new Set();
  }

  private async refute(
    groups: readonly Group[],
    claims: readonly Claim[],
  ): Promise<Finding | undefined> {
    const comparison = this.comparison(groups, claims);
    const proof = await proveComparison(comparison, this.options);
    if (proof.verdict !== "not-equivalent") return undefined;
    const shown = inputsBehind(proof.counterexample, comparison);
    const finding = describeProof(proof, comparison, this.name, this.options, shown);
    const counterexample = proof.counterexample.inputs
      .subarray(0, this.couple.machines[0].graph.inputCount)
      .join("");
    return { ...finding, stats: { ...finding.stats, counterexample } };
  }

  private describeDivergence({ clocks, start, cycles, output, value }: Divergence): Finding {
    const { inputs, outputs, machines } = this.couple;
    const signal = machines[0].signalNames[outputs[output][0]];
    const lines = cycles.map((values, cycle) => {
      const settings = inputs.flatMap(([input], place) =>
        clocks.includes(place) ? [] : [`${machines[0].design.inputs[input].name}=${values[place]}`],
      );
      return `  cycle ${cycle + 1}: ${settings.join(" ")}`;
    });
    const state = start?.map(([net, bit]) => `${net}=${bit}`).join(" ");
    const hidden = lines.length - MAX_CYCLES_SHOWN;
    const message = [
      `not equivalent to ${this.name}`,
      `  ${signal} is ${value}, but ${1 - value} in ${this.name}, in the last cycle of this run`,
      state ? `  start of ${this.name}: ${state}` : "  start: power-up",
      ...(hidden > 0 ? [`  (the report has the first ${hidden} cycles)`] : []),
      ...lines.slice(-MAX_CYCLES_SHOWN),
    ].join("\n");
    const run = cycles.map((values) => values.join(""));
    return {
      message,
      stats: {
        verdict: "not-equivalent",
        differing: [signal],
        counterexample: run.at(-1),
        run,
        start: state,
      },
    };
  }
}

/** The same for two groups of the same elements in the same relation. */
function keyOfGroup({ members, isConstant }: Group): string {
  const base = isConstant ? 0 : members[0].flip;
  return members
    .map(
      ({ side, element, flip }) => `${side}:${element.signals[0] ?? element.name}:${flip ^ base}`,
    )
    .join(" ");
}

/** The inputs that the differing outputs read. */
function inputsBehind(
  { differences }: Counterexample,
  { reference, body }: Comparison,
): Set<number> {
  const outputs = differences.map(({ output }) => output);
  const nodes = [reference, body].flatMap(
    (side) => new RegionCutter(toGraph(side)).outputCone(outputs).leaves,
  );
  return new Set(nodes.map((node) => node - 1));
}
