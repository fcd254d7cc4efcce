// Chooses among the exact methods, for each part of the function that can be solved by itself.
import { unlessTooLarge } from "../../base/errors.js";
import { BooleanFunction } from "../boolean-function.js";
import type { Budget } from "../../work/budget.js";
import type { Counted } from "../convert.js";
import type { Radix } from "../forms/form.js";
import { project, splitBySupport, type Part } from "../cover-or-graph.js";
import { branchAndBound, finishWithin, type Search } from "./branch-and-bound.js";
import { restrictionsOf, type ShardChoice } from "./optimum.js";
import { sweepOptimum, sweepWork, type SweepControl } from "./sweep.js";
import { symmetricOptimum } from "./symmetric.js";
import { TernaryDiagram } from "./ternary-diagram.js";

export interface Optimum extends Counted {
  readonly method: string;
}

export interface ExactOptions extends SweepControl {
  readonly radix: Radix;
  readonly budget: Budget;
  readonly maxNodes: number;
  readonly shard?: ShardChoice;
}

/** Where a sweep would do, diagrams are tried first with this small a part of its work. */
const SWEEP_WORK_PER_NODE = 2e4;
const BRANCHING_SHARE = 1 / 8;
/** Among so few, branch and bound is likely to end, and gets the whole budget if it has no rival. */
const FEW_POLARITIES = 2 ** 26;
const MIN_NODES = 1 << 12;
const WORK_PER_NODE = 500;
/** The work between two chances for the event loop to run. */
const SLICE = 1e8;

/** The polarity with the fewest terms, then literals; `undefined` if that is beyond the budget. */
export async function provenOptimum(
  source: BooleanFunction,
  options: ExactOptions,
): Promise<Optimum | undefined> {
  const groups = splitBySupport(source.logic);
  const solve = (
    part: Part,
    withOne = false,
    shard?: ShardChoice,
  ): Promise<Optimum | undefined> => {
    const logic = project(source.logic, part, withOne);
    const own = logic === source.logic ? source : new BooleanFunction(logic);
    return connectedOptimum(own, { ...options, shard });
  };
  // Digit 2 in one group doubles the terms of all others, so only fixed polarity splits.
  if (options.radix === 3 || groups.filter(({ inputs }) => inputs.length > 0).length < 2) {
    const [inputs, outputs] = [
      groups.flatMap((part) => part.inputs),
      groups.flatMap((part) => part.outputs),
    ];
    const part = { inputs: inputs.sort((a, b) => a - b), outputs: outputs.sort((a, b) => a - b) };
    const optimum = await solve(part, false, options.shard);
    return optimum && { ...optimum, polarity: spread(source.inputCount, [part], [optimum]) };
  }

  // Groups share only the constant term. An extra output of 1 makes it a term that is paid anyway.
  const [alone, sharing]: Optimum[][] = [[], []];
  for (const group of groups.sort((left, right) => right.inputs.length - left.inputs.length)) {
    const own = await solve(group);
    const withConstant = own && (await solve(group, true));
    if (!own || !withConstant) return undefined;
    alone.push(own);
    sharing.push({ ...withConstant, terms: withConstant.terms - 1n });
  }
  const avoidsConstant = alone.every(({ terms }, group) => terms === sharing[group].terms);
  const chosen = avoidsConstant ? alone : sharing;
  return {
    polarity: spread(source.inputCount, groups, chosen),
    terms: chosen.reduce((sum, { terms }) => sum + terms, avoidsConstant ? 0n : 1n),
    literals: chosen.reduce((sum, { literals }) => sum + literals, 0n),
    method: chosen[0].method,
  };
}

function spread(
  inputCount: number,
  parts: readonly Part[],
  optima: readonly Counted[],
): Uint8Array {
  const polarity = new Uint8Array(inputCount);
  parts.forEach(({ inputs }, part) => {
    inputs.forEach((input, place) => (polarity[input] = optima[part].polarity[place]));
  });
  return polarity;
}

async function connectedOptimum(
  source: BooleanFunction,
  options: ExactOptions,
): Promise<Optimum | undefined> {
  const { radix, budget } = options;
  if (budget.exhausted) return undefined;
  const restrictions = restrictionsOf(source.inputCount, radix, options.shard);
  const work = sweepWork(source, radix, restrictions);
  const canSweep = work <= budget.left;
  const nodes = Math.min(
    options.maxNodes,
    canSweep ? MIN_NODES + Math.floor(work / SWEEP_WORK_PER_NODE) : Infinity,
  );

  const diagram = unlessTooLarge(() => source.diagram(nodes));
  const symmetric = diagram && symmetricOptimum(diagram, radix);
  if (symmetric) return { ...symmetric, method: "symmetric" };

  const ternary = diagram && unlessTooLarge(() => new TernaryDiagram(diagram, nodes));
  if (ternary) {
    budget.spend(WORK_PER_NODE * ternary.size);
    const share = !canSweep && radix ** source.inputCount <= FEW_POLARITIES ? 1 : BRANCHING_SHARE;
    const search = branchAndBound(ternary, radix, restrictions);
    const found = await finish(search, share * Math.min(work, budget.left), options);
    if (found) return { ...found, method: "branch-and-bound" };
  }
  if (!canSweep) return undefined;
  budget.spend(work);
  const swept = await sweepOptimum(source, radix, restrictions, options);
  return swept && { ...swept, method: "sweep" };
}

async function finish(
  search: Search,
  work: number,
  { budget, proceed }: ExactOptions,
): Promise<Counted | undefined> {
  for (let done = 0; done < work && proceed(done / work); done += SLICE) {
    const slice = Math.min(SLICE, work - done);
    const outcome = unlessTooLarge(() => ({ found: finishWithin(search, slice) }));
    if (!outcome || outcome.found) return outcome?.found;
    budget.spend(slice);
    await new Promise(setImmediate);
  }
  return undefined;
}
