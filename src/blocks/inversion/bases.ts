// Chooses among random bases of an inverter, for size or for depth.
import { compareArrays, range } from "../../base/arrays.js";
import { graphCost } from "../../graph/gate-costs.js";
import { depth, gateCount, type Graph } from "../../ir/graph.js";
import { ProgramAnnealer } from "../linear/annealer.js";
import { nearestRowProgram } from "../linear/programs.js";
import type { SynthesisOptions } from "../specification.js";
import type { ProductNetwork } from "./product-network.js";

/** Successive halving over bases: how many stay in at an effort of 1, and the moves each gets. */
const HEATS = [
  { entrants: 120, moves: 2000 },
  { entrants: 24, moves: 20_000 },
  { entrants: 6, moves: 100_000 },
];
const SHALLOW_DRAWS = 40;
/** The first chance to accept one more XOR. */
const HEAT = 0.008;
/** The annealer makes very different ends of starts that cost about the same. */
const SMALL_FORMS = 3;

/** The small forms, cheapest first. They have the fewest ANDs too. */
export function smallForms(draw: () => ProductNetwork, options: SynthesisOptions): Graph[] {
  const { costs, random, effort } = options;
  const annealer = new ProgramAnnealer();
  const entrantsOf = (heat: number): number =>
    Math.max(SMALL_FORMS, Math.round(effort * HEATS[heat].entrants));
  let field = range(entrantsOf(0))
    .map(draw)
    .map((network) => {
      const program = nearestRowProgram(network.matrix(), network.termCount, random);
      return { network, program, graph: network.around(program) ?? network.shallow() };
    });
  HEATS.forEach(({ moves }, heat) => {
    field = field.slice(0, entrantsOf(heat)).map((entrant) => {
      const program = annealer.anneal(entrant.program, moves, HEAT, random.word());
      const graph = entrant.network.around(program);
      return graph ? { ...entrant, program, graph } : entrant;
    });
    field.sort((left, right) => graphCost(left.graph, costs) - graphCost(right.graph, costs));
  });
  return field.slice(0, SMALL_FORMS).map(({ graph }) => graph);
}

export function shallowForm(draw: () => ProductNetwork, effort: number): Graph {
  const forms = range(Math.ceil(effort * SHALLOW_DRAWS)).map(() => draw().shallow());
  const figures = (form: Graph): number[] => [depth(form), gateCount(form)];
  return forms.sort((left, right) => compareArrays(figures(left), figures(right)))[0];
}
