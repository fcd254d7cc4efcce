// Rebuilds a table that is inversion in a field between two affine maps, as most S-boxes are.
import { range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import { buildTable } from "../../ir/to-graph.js";
import { countBits, getBit } from "../../logic/bits.js";
import { Span, toBigInt } from "../../logic/span.js";
import { tableOf, variableTable, walshSpectrum, type TruthTable } from "../../logic/truth-table.js";
import type { Specification, Synthesis, SynthesisOptions } from "../specification.js";
import { shallowForm, smallForms } from "./bases.js";
import { recogniseInversion } from "./field.js";
import { ProductNetwork } from "./product-network.js";
import { Towers } from "./tower.js";

type Tables = Pick<Specification, "inputCount" | "tables">;

const MIN_BITS = 4;
const MAX_BITS = 8;
/** Only a tower of 6 or 8 bits has so many bases that they deserve the whole effort. */
const EFFORT_WITHOUT_TOWER = 0.15;

/** The constant 1 and the inputs. */
function affineBasis(inputCount: number): bigint[] {
  const variables = range(inputCount).map((input) => variableTable(input, inputCount));
  return [tableOf(inputCount, () => true), ...variables].map(toBigInt);
}

/**
 * Sets of outputs that may each be the bits of one inverse. Any sum of such bits is balanced and far
 * from every affine function (Nyberg, 1993), which tells two S-boxes on the same inputs apart.
 */
function candidateWords({ inputCount, tables }: Tables): TruthTable[][] {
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
  { inputCount, tables }: Tables,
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
function formsOf(specification: Tables, options: SynthesisOptions): Graph[] {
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
}

/** The tables over the other inputs. */
function withInputFixed({ inputCount, tables }: Tables, input: number, value: number): Tables {
  const widened = (at: number): number =>
    (at & ((1 << input) - 1)) | (value << input) | ((at >> input) << (input + 1));
  return {
    inputCount: inputCount - 1,
    tables: tables.map((table) => tableOf(inputCount - 1, (at) => getBit(table, widened(at)) > 0)),
  };
}

/** One input may choose between an S-box and something else, such as its inverse. */
function selectedForms(specification: Tables, options: SynthesisOptions): Graph[] {
  const { inputCount } = specification;
  const share = { ...options, effort: options.effort / 2 };
  for (const select of range(inputCount)) {
    const sides = [0, 1].map((value) => withInputFixed(specification, select, value));
    const forms = sides.map((side) => formsOf(side, share));
    const graphs = range(Math.max(forms[0].length, forms[1].length)).map((form) => {
      const builder = new GraphBuilder(inputCount);
      const data = builder.inputs().toSpliced(select, 1);
      const [low, high] = sides.map(({ tables }, value) =>
        forms[value].length > 0
          ? builder.append(forms[value][form], data)
          : tables.map((table) => buildTable(builder, table, data)),
      );
      return builder.finish(low.map((bit, at) => builder.mux(inputLiteral(select), high[at], bit)));
    });
    if (graphs.length > 0) return graphs;
  }
  return [];
}

export const inverters: Synthesis = (specification, options) => {
  const forms = formsOf(specification, options);
  const { inputCount } = specification;
  const maySelect = inputCount > MIN_BITS && inputCount <= MAX_BITS + 1;
  return forms.length === 0 && maySelect ? selectedForms(specification, options) : forms;
};
