// Rebuilds a table that is inversion in a field between two affine maps, as most S-boxes are.
import { compareArrays, range } from "../../base/arrays.js";
import { graphCost } from "../../graph/gate-costs.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { depth, gateCount, type Graph } from "../../ir/graph.js";
import { buildTable } from "../../ir/to-graph.js";
import { countBits, getBit } from "../../logic/bits.js";
import { Span, toBigInt } from "../../logic/span.js";
import { tableOf, variableTable } from "../../logic/truth-table.js";
import { ProgramAnnealer } from "../linear/annealer.js";
import { nearestRowProgram } from "../linear/programs.js";
import type { Specification, Synthesis, SynthesisOptions } from "../specification.js";
import { recogniseInversion } from "./field.js";
import { ProductNetwork } from "./product-network.js";
import { Towers } from "./tower.js";

const MIN_BITS = 4;
const MAX_BITS = 8;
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
/** Only a tower of 6 or 8 bits has so many bases that they deserve the whole effort. */
const EFFORT_WITHOUT_TOWER = 0.15;

/** The small forms, cheapest first. They have the fewest ANDs too. */
function smallForms(draw: () => ProductNetwork, options: SynthesisOptions): Graph[] {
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

function shallowForm(draw: () => ProductNetwork, effort: number): Graph {
  const forms = range(Math.ceil(effort * SHALLOW_DRAWS)).map(() => draw().shallow());
  const figures = (form: Graph): number[] => [depth(form), gateCount(form)];
  return forms.sort((left, right) => compareArrays(figures(left), figures(right)))[0];
}

/** The specification's graph, in which `form` gives these outputs and tables give the others. */
function withOtherOutputs(form: Graph, own: number[], { inputCount, tables }: Specification) {
  const builder = new GraphBuilder(inputCount);
  const literals = builder.append(form);
  return builder.finish(
    tables.map(
      (table, output) =>
        literals[own.indexOf(output)] ?? buildTable(builder, table, builder.inputs()),
    ),
  );
}

/** Any number of outputs may be sums of the inverse's bits, as in an S-box times a constant. */
export const inverters: Synthesis = (specification, options) => {
  const { inputCount, tables } = specification;
  if (inputCount < MIN_BITS || inputCount > MAX_BITS) return [];
  const variables = range(inputCount).map((input) => variableTable(input, inputCount));
  const givens = [tableOf(inputCount, () => true), ...variables].map(toBigInt);
  const span = new Span(givens);
  const bits = tables.filter(
    (table) => countBits(table) === 16 * table.length && span.add(toBigInt(table)),
  );
  if (bits.length !== inputCount) return [];
  const inversion = recogniseInversion(
    range(2 ** inputCount).map((input) =>
      bits.reduce((image, table, place) => image | (getBit(table, input) << place), 0),
    ),
  );
  if (!inversion) return [];

  const own = range(tables.length).filter((output) => span.has(toBigInt(tables[output])));
  const outputs = own.map((output) => toBigInt(tables[output]));
  const towers = new Towers(inversion, options.random);
  const drawing = (isShallow: boolean) => () =>
    new ProductNetwork(givens, towers.draw(isShallow), outputs);
  const hasTower = inputCount > MIN_BITS && inputCount % 2 === 0;
  const effort = options.effort * (hasTower ? 1 : EFFORT_WITHOUT_TOWER);
  const small = smallForms(drawing(false), { ...options, effort });
  return [...small, shallowForm(drawing(true), effort)].map((form) =>
    withOtherOutputs(form, own, specification),
  );
};
