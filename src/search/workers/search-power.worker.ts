// Anneals a graph with each gate weighed by how often it switches.
import { sampledPatterns, simulateBlock, type InputProbabilities } from "../../power/patterns.js";
import { gateCount, type Graph } from "../../ir/graph.js";
import { Random } from "../../logic/random.js";
import { defineTask } from "../../work/task.js";
import type { GateCosts } from "../../graph/gate-costs.js";
import { Annealer, ROW_WORDS, SAFE_WINDOW_GATES } from "../annealer.js";
import { partition } from "../../graph/partition.js";
import { Budget, type Terms } from "../../work/budget.js";
import { replaceRegions } from "../../graph/region.js";

interface Request {
  readonly graph: Graph;
  readonly probabilities: InputProbabilities;
  readonly work: number;
  readonly seed: number;
  readonly terms: Terms;
}

/** What a move hopes that a new gate will weigh, where the busiest weighs about 70. */
const HOPED_WEIGHTS: GateCosts = { and: 14, xor: 30 };
const TEMPERATURES = { hot: 6, cold: 1 };
/** Each pass has new patterns and windows, so that no gate is fitted to a sample. */
const PASSES = 3;

async function quieten({
  graph: start,
  probabilities,
  work,
  seed,
  terms,
}: Request): Promise<Graph[]> {
  const random = new Random(seed);
  const annealer = new Annealer();
  const steps = [];
  for (let pass = 0, graph = start; pass < PASSES; pass++) {
    const [patterns] = sampledPatterns(probabilities, ROW_WORDS, random.word());
    const values = simulateBlock(graph, patterns);
    const replacements = [];
    for (const region of partition(graph, SAFE_WINDOW_GATES, random)) {
      const { graph: part, leaves } = region;
      const typical = leaves.map((leaf) =>
        values.subarray(leaf * ROW_WORDS, (leaf + 1) * ROW_WORDS),
      );
      annealer.load(part, HOPED_WEIGHTS, random, { typical });
      const share = gateCount(part) / (gateCount(graph) + 1) / PASSES;
      const hot = TEMPERATURES.hot * (1 - pass / PASSES);
      const { best } = await annealer.cool(
        { ...TEMPERATURES, hot },
        new Budget(share * work, terms),
      );
      replacements.push({ ...region, graph: best });
    }
    graph = replaceRegions(graph, replacements);
    steps.push(graph);
  }
  return steps;
}

export default defineTask("search-power", quieten);
