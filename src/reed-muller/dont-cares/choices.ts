import { range } from "../../base/arrays.js";
import { unlessTooLarge } from "../../base/errors.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import { cubes as pathsOf } from "../../logic/bdd-queries.js";
import type { Bdd, Edge } from "../../logic/bdd.js";
import { countBits, listBits } from "../../logic/bits.js";
import { tableWords } from "../../logic/truth-table.js";
import type { BooleanFunction } from "../boolean-function.js";
import type { Choice } from "../search/form-space.js";

const MAX_MINTERM_INPUTS = 16;
/** In word operations of one Gaussian elimination over all outputs. */
const MAX_ELIMINATION_WORK = 4e8;
const MAX_CUBES_PER_OUTPUT = 256;
const MAX_TESTED_TERMS = 1 << 12;
const MAX_NODES = 1 << 18;

/** The products that may be XORed into a function, since they lie among its don't-cares. */
export class DontCareChoices {
  readonly choices: readonly Choice[];
  /** The choices reach every way of filling in the don't-cares. */
  readonly perMinterm: boolean;

  constructor(private readonly dontCare: BooleanFunction) {
    const minterms = mintermChoices(dontCare);
    this.perMinterm = minterms !== undefined;
    this.choices = minterms ?? cubeChoices(dontCare);
  }

  /** The choices for a given form: also its own terms, where they cover only don't-cares. */
  choicesFor(cover: Cover): readonly Choice[] {
    const diagram =
      !this.perMinterm &&
      cover.cubeCount <= MAX_TESTED_TERMS &&
      unlessTooLarge(() => this.dontCare.diagram(MAX_NODES));
    if (!diagram) return this.choices;
    const needless = range(cover.cubeCount).flatMap((cube) => {
      const literals = cubeLiterals(cover, cube);
      return cubeOutputs(cover, cube)
        .filter((output) => contains(diagram.bdd, diagram.outputs[output], literals))
        .map((output) => ({ literals, output }));
    });
    return [...needless, ...this.choices];
  }
}

function mintermChoices(dontCare: BooleanFunction): Choice[] | undefined {
  const { inputCount } = dontCare;
  if (inputCount > MAX_MINTERM_INPUTS || dontCare.tableWords === Infinity) return undefined;
  const tables = dontCare.tables();
  const work = tables.reduce(
    (sum, table) => sum + countBits(table) ** 2 * tableWords(inputCount),
    0,
  );
  if (work > MAX_ELIMINATION_WORK) return undefined;
  const literalsOf = (minterm: number): number[] =>
    range(inputCount).map((input) => 2 * input + 1 - ((minterm >> input) & 1));
  return tables.flatMap((table, output) =>
    listBits(table)
      .filter((minterm) => minterm < 2 ** inputCount)
      .map((minterm) => ({ literals: literalsOf(minterm), output })),
  );
}

/** The largest cubes of each output. They need not be disjoint. */
function cubeChoices(dontCare: BooleanFunction): Choice[] {
  const { logic, outputCount } = dontCare;
  const byOutput = range(outputCount).map((): number[][] => []);
  if (logic.kind === "cover" && logic.form !== "xor" && !logic.inverted.includes(1)) {
    for (let cube = 0; cube < logic.cubeCount; cube++) {
      const literals = cubeLiterals(logic, cube);
      for (const output of cubeOutputs(logic, cube)) byOutput[output].push(literals);
    }
  } else {
    const diagram = unlessTooLarge(() => dontCare.diagram(MAX_NODES));
    for (let output = 0; diagram && output < outputCount; output++) {
      for (const path of pathsOf(diagram.bdd, diagram.outputs[output])) {
        if (byOutput[output].push(path) === MAX_CUBES_PER_OUTPUT) break;
      }
    }
  }
  return byOutput.flatMap((cubes, output) =>
    cubes
      .sort((left, right) => left.length - right.length)
      .slice(0, MAX_CUBES_PER_OUTPUT)
      .map((literals) => ({ literals, output })),
  );
}

/** Whether the function is 1 all over the cube. */
function contains(bdd: Bdd, root: Edge, literals: readonly number[]): boolean {
  const reached = new Set([root]);
  for (const edge of reached) {
    if (edge === 0) return false;
    if (edge === 1) continue;
    const plain = 2 * bdd.topVariable(edge);
    if (!literals.includes(plain)) reached.add(bdd.low(edge));
    if (!literals.includes(plain + 1)) reached.add(bdd.high(edge));
  }
  return true;
}
