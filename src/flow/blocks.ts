// Finds the blocks of a graph, searches each as a design of its own, and puts the better ones back.
// This comes before any greedy move, which would blur their borders.
import { minBy, range } from "../base/arrays.js";
import { withAddedInputsLast } from "../blocks/find/added-inputs.js";
import { replacementOf } from "../blocks/find/copies.js";
import { unreachableInputs } from "../blocks/find/dont-cares.js";
import { findBlocks, type Block } from "../blocks/find/find-blocks.js";
import { withFormsThatFit } from "../blocks/find/fit-forms.js";
import { MAX_TABLE_LEAVES } from "../blocks/find/tables.js";
import { MAX_TABLE_INPUTS } from "../blocks/output-groups.js";
import {
  LINEAR_KINDS,
  RECOGNISING_KINDS,
  START_KINDS,
  TWO_LEVEL_KINDS,
  type StartKind,
} from "../blocks/starts.js";
import { graphCost } from "../graph/gate-costs.js";
import { replaceRegions } from "../graph/region.js";
import { withXorNodes } from "../graph/xor-detect.js";
import { depth, gateCount, type Graph } from "../ir/graph.js";
import { valuesSpeed } from "../ir/objective.js";
import { XOR_DELAY } from "../moves/depth/timing-model.js";
import { exploreFrom, otherStarts, startsEffort } from "../search/explore.js";
import { quickDescendant, type Candidate, type Problem } from "../search/problem.js";
import { FULL_WORK } from "../search/search.js";
import { Ledger, stopwatch } from "../work/ledger.js";
import type { Flow } from "./flow.js";
import { searchSize } from "./plan.js";
import { rebuiltByPlugins } from "./rebuilders.js";
import { startSearch } from "./start-search.js";

export interface Rebuilt {
  /** With every block in its cheapest form. It is the origin if no block gained. */
  readonly cheapest: Candidate;
  /** Where speed counts, graphs with faster forms of the blocks. */
  readonly faster: readonly Candidate[];
  readonly work: number;
}

interface Solved extends Block {
  /** The cheapest first. */
  readonly forms: readonly Candidate[];
}

/** A block whose share of the work is less is left to the search on the whole. */
const MIN_BLOCK_WORK = FULL_WORK / 50;
/** Below this work, the starting points of a block cost in proportion to it. */
const FULL_STARTS_WORK = FULL_WORK / 3;
/** What all the starting points together take for each bit of a block's truth tables. */
const WORK_PER_TABLE_BIT = 5000;
/** A starting point must cost less than this share of what the greedy moves leave. */
const PROMISING = 0.98;
const MAX_COPY_BONUS = 2;
const SHARE_OF_TIME = 0.6;
/** A block with this share of the gates is the design. */
const NEARLY_ALL = 0.98;

export async function rebuildBlocks(
  origin: Candidate,
  problem: Problem,
  flow: Flow,
): Promise<Rebuilt> {
  const { budget, ledger, objective } = flow;
  const withXors = withXorNodes(origin.graph);
  const { work: allWork } = searchSize(gateCount(withXors), budget, flow.pool.threads);
  const { graph, found } =
    allWork < MIN_BLOCK_WORK
      ? { graph: withXors, found: [] }
      : ledger.run(
          "find blocks",
          () => blocksAndTheirGraph(withXors),
          () => 0,
        );
  const isNarrow = graph.inputCount <= MAX_TABLE_INPUTS;
  const shareOf = (block: Block): number =>
    (block.copies.length * graphCost(block.graph, problem.costs)) / graphCost(graph, problem.costs);
  // The search on the whole does as much for a design that is one block, but keeps no faster form.
  const isDesign = (block: Block): boolean =>
    gateCount(block.graph) >= NEARLY_ALL * gateCount(graph) &&
    block.graph.inputCount === graph.inputCount &&
    !(isNarrow && valuesSpeed(objective));
  const blocks = found
    .filter((block) => shareOf(block) * allWork >= MIN_BLOCK_WORK && !isDesign(block))
    .sort((left, right) => shareOf(right) - shareOf(left));

  const solved: Solved[] = [];
  let work = 0;
  for (const block of blocks) {
    if (budget.interrupted) break;
    // What is gained on one copy is gained on all, so copies earn more than their share.
    const earned =
      shareOf(block) * allWork * Math.min(Math.sqrt(block.copies.length), MAX_COPY_BONUS);
    const share = { allWork, work: earned, time: SHARE_OF_TIME * shareOf(block) };
    const own = { ...problem, dontCare: unreachableInputs(graph, block) };
    const { forms, spent } = await solve(block, share, isNarrow, own, flow);
    if (forms.length > 0) solved.push({ ...block, forms });
    work += spent;
  }

  const costOf = (candidate: Candidate): number => graphCost(candidate.graph, problem.costs);
  const base = { graph, ancestors: [...origin.ancestors, origin.graph] };
  const cheapest = solved.length > 0 ? assembled(base, solved, ([form]) => form) : origin;
  return {
    cheapest: minBy([origin, cheapest], costOf),
    faster: solved.length > 0 && valuesSpeed(objective) ? fasterGraphs(base, solved, costOf) : [],
    work,
  };
}

/** The blocks, and the graph that they lie in: a new one if an input was moved out of a table. */
function blocksAndTheirGraph(graph: Graph): { graph: Graph; found: Block[] } {
  const found = findBlocks(graph);
  const other = withAddedInputsLast(graph, found);
  return other ? { graph: other, found: findBlocks(other) } : { graph, found };
}

/** A block has no forms if it is the only copy and no starting point beats the greedy moves. */
async function solve(
  { kind, graph, copies }: Block,
  share: { allWork: number; work: number; time: number },
  isInNarrowDesign: boolean,
  problem: Problem,
  flow: Flow,
): Promise<{ forms: Candidate[]; spent: number }> {
  const elapsed = stopwatch();
  const given = { graph, ancestors: [] };
  const start = quickDescendant(given, problem);
  const { work: usual, lanes } = searchSize(gateCount(start.graph), flow.budget, flow.pool.threads);
  const budget = flow.budget.part(Math.min(usual, share.work), share.time);
  const quiet = { ...flow, ledger: new Ledger(), onProgress: undefined };
  const search = startSearch(problem, start, quiet, { budget, lanes, allWork: share.allWork });
  const starts = await otherStarts(search, {
    kinds: kindsFor(graph, budget.total, isInNarrowDesign),
    effort: startsEffort(budget) * Math.min(1, Math.sqrt(budget.total / FULL_STARTS_WORK)),
  });
  starts.push(...(await rebuiltByPlugins(given, problem, flow)));
  const promising = starts.filter((each) => search.costOf(each) < PROMISING * search.costOf(start));
  const pays = copies.length > 1 || promising.length > 0;
  if (pays) await exploreFrom(search, starts);

  const before = copies.reduce((sum, copy) => sum + search.costOf(copy), 0);
  const gain = pays ? before - copies.length * search.costOf(search.best) : 0;
  const ports = `${graph.inputCount} inputs, ${graph.outputs.length} outputs`;
  const name = `${kind} (${ports}${copies.length > 1 ? `, ${copies.length} copies` : ""})`;
  flow.ledger.record(`block: ${name}`, { work: budget.spent, seconds: elapsed(), gain });
  return { forms: gain > 0 ? [search.best, ...promising] : [], spent: budget.spent };
}

function kindsFor(
  { inputCount, outputs }: Graph,
  work: number,
  isInNarrowDesign: boolean,
): readonly StartKind[] {
  // A narrow design gets the other kinds as a whole.
  if (isInNarrowDesign) return RECOGNISING_KINDS;
  if (inputCount <= MAX_TABLE_INPUTS) {
    const isAffordable = WORK_PER_TABLE_BIT * outputs.length * 2 ** inputCount <= work;
    return isAffordable ? START_KINDS : [...RECOGNISING_KINDS, ...LINEAR_KINDS];
  }
  return START_KINDS.filter((kind) => !TWO_LEVEL_KINDS.includes(kind));
}

/** The blocks' histories run side by side in the whole's, for the proof. A table needs none. */
function assembled(
  base: Candidate,
  blocks: readonly Solved[],
  choose: (forms: readonly Candidate[]) => Candidate,
): Candidate {
  const histories = blocks.map(({ forms }) => {
    const { graph, ancestors } = choose(forms);
    return graph.inputCount <= MAX_TABLE_LEAVES ? [graph] : [...ancestors, graph];
  });
  const steps = range(Math.max(...histories.map(({ length }) => length))).map((step) =>
    replaceRegions(
      base.graph,
      blocks.flatMap(({ copies }, block) => {
        const form = histories[block][Math.min(step, histories[block].length - 1)];
        return copies.map((copy) => replacementOf(copy, form));
      }),
    ),
  );
  const ancestors = [...base.ancestors, base.graph, ...steps.slice(0, -1)];
  return { graph: steps[steps.length - 1], ancestors };
}

/** One graph is no slower than it was. In the other, each block balances size and delay. */
function fasterGraphs(
  base: Candidate,
  blocks: readonly Solved[],
  costOf: (form: Candidate) => number,
): Candidate[] {
  const choices = blocks.map(({ copies, forms }) => ({
    copies,
    forms: forms.map(({ graph }) => graph),
  }));
  const timely = withFormsThatFit(base.graph, choices);
  const balanced = assembled(base, blocks, (forms) =>
    minBy(forms, (form) => costOf(form) * depth(form.graph, XOR_DELAY) ** 2),
  );
  const ancestors = [...base.ancestors, base.graph];
  return timely === base.graph ? [balanced] : [balanced, { graph: timely, ancestors }];
}
