// Rebuilds a table that is inversion in a field between two affine maps, as most S-boxes are.
import { compareArrays, range } from "../../base/arrays.js";
import { graphCost } from "../../graph/gate-costs.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { depth, gateCount, type Graph, type Literal } from "../../ir/graph.js";
import { buildTable } from "../../ir/to-graph.js";
import { countBits, getBit } from "../../logic/bits.js";
import { Span, toBigInt } from "../../logic/span.js";
import { tableOf, variableTable, walshSpectrum, type TruthTable } from "../../logic/truth-table.js";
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

/** The constant 1 and the inputs. */
function affineBasis(inputCount: number): bigint[] {
  const variables = range(inputCount).map((input) => variableTable(input, inputCount));
  return [tableOf(inputCount, () => true), ...variables].map(toBigInt);
}

/**
 * Sets of outputs that may each be the bits of one inverse. Any sum of such bits is balanced and far
 * from every affine function (Nyberg, 1993), which tells two S-boxes on the same inputs apart.
 */
function candidateWords({ inputCount, tables }: Specification): TruthTable[][] {
  const isLikeInverse = (table: TruthTable): boolean =>
    countBits(table) === 16 * table.length &&
    walshSpectrum(table, inputCount).every(
      (bias) => Math.abs(bias) <= 2 ** (inputCount / 2 + 1) + 1,
    );
  const words: { span: Span; bits: TruthTable[] }[] = [];
  for (const table of tables.filter(isLikeInverse)) {
    const vector = toBigInt(table);
    if (words.some(({ span }) => span.has(vector))) continue;
    const fits = (bit: TruthTable): boolean =>
      isLikeInverse(bit.map((word, at) => word ^ table[at]));
    let word = words.find(({ bits }) => bits.length < inputCount && bits.every(fits));
    if (!word) words.push((word = { span: new Span(affineBasis(inputCount)), bits: [] }));
    if (word.span.add(vector)) word.bits.push(table);
  }
  return words.map(({ bits }) => bits).filter(({ length }) => length === inputCount);
}

/** Graphs of the outputs that are sums of one inverse's bits. */
interface Inverter {
  readonly outputs: readonly number[];
  readonly forms: readonly Graph[];
}

function inverterOf(
  bits: readonly TruthTable[],
  { inputCount, tables }: Specification,
  options: SynthesisOptions,
): Inverter | undefined {
  const inversion = recogniseInversion(
    range(2 ** inputCount).map((input) =>
      bits.reduce((image, table, place) => image | (getBit(table, input) << place), 0),
    ),
  );
  if (!inversion) return undefined;
  const givens = affineBasis(inputCount);
  const span = new Span([...givens, ...bits.map(toBigInt)]);
  const outputs = range(tables.length).filter((output) => span.has(toBigInt(tables[output])));
  const wanted = outputs.map((output) => toBigInt(tables[output]));
  const towers = new Towers(inversion, options.random);
  const drawing = (isShallow: boolean) => () =>
    new ProductNetwork(givens, towers.draw(isShallow), wanted);
  const hasTower = inputCount > MIN_BITS && inputCount % 2 === 0;
  const effort = options.effort * (hasTower ? 1 : EFFORT_WITHOUT_TOWER);
  const small = smallForms(drawing(false), { ...options, effort });
  return { outputs, forms: [...small, shallowForm(drawing(true), effort)] };
}

/** Any number of outputs may be sums of an inverse's bits. The others are built as tables. */
export const inverters: Synthesis = (specification, options) => {
  const { inputCount, tables } = specification;
  if (inputCount < MIN_BITS || inputCount > MAX_BITS) return [];
  const words = candidateWords(specification);
  const share = { ...options, effort: options.effort / words.length };
  const found = words.flatMap((bits) => inverterOf(bits, specification, share) ?? []);
  return range(found[0]?.forms.length ?? 0).map((form) => {
    const builder = new GraphBuilder(inputCount);
    const literals: Literal[] = [];
    for (const { outputs, forms } of found) {
      builder.append(forms[form]).forEach((literal, at) => (literals[outputs[at]] = literal));
    }
    return builder.finish(
      tables.map(
        (table, output) => literals[output] ?? buildTable(builder, table, builder.inputs()),
      ),
    );
  });
};
