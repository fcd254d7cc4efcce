import { LimitError } from "../base/errors.js";
import { cubeOutputs, type Cover } from "../ir/cover.js";
import { outputCount } from "../ir/design.js";
import { gateCount } from "../ir/graph.js";
import { outputTables } from "../graph/simulate.js";
import { toBdds } from "../ir/to-bdd.js";
import { toGraph } from "../ir/to-graph.js";
import { Bdd, type Edge } from "../logic/bdd.js";
import { popcount } from "../logic/bits.js";
import { VARIABLE_WORDS, complement, tableWords, type TruthTable } from "../logic/truth-table.js";
import type { CoverOrGraph } from "./cover-or-graph.js";

const MAX_TABLE_INPUTS = 26;
export const MAX_TABLE_WORDS = 1 << 25;
/** Walks over a diagram recurse once per input. */
const MAX_DIAGRAM_INPUTS = 2048;
const STEPS_PER_NODE = 3;

/** A function per output, in one decision diagram. */
export interface Diagram {
  readonly bdd: Bdd;
  readonly outputs: ArrayLike<Edge> & Iterable<Edge>;
}

/** A multi-output function, whose truth tables and diagram are each built at most once. */
export class BooleanFunction {
  readonly inputCount: number;
  readonly outputCount: number;
  private builtTables?: TruthTable[];
  private builtDiagram?: Diagram;
  private tooFewNodes = 0;

  constructor(readonly logic: CoverOrGraph) {
    this.inputCount = logic.inputCount;
    this.outputCount = outputCount(logic);
  }

  /** The words in all its truth tables, or Infinity if they would not fit in memory. */
  get tableWords(): number {
    if (this.inputCount > MAX_TABLE_INPUTS) return Infinity;
    const words = tableWords(this.inputCount) * Math.max(1, this.outputCount);
    return words > MAX_TABLE_WORDS ? Infinity : words;
  }

  /** The work that `tables` would take. */
  get tableWork(): number {
    const { logic } = this;
    if (this.builtTables) return 0;
    if (this.tableWords === Infinity) return Infinity;
    const words = tableWords(this.inputCount);
    if (logic.kind === "graph") return this.tableWords + words * gateCount(logic);
    return logic.care.reduce(
      (work, care) => work + (words >> popcount(care >>> 5)) * this.outputCount,
      this.tableWords,
    );
  }

  tables(): readonly TruthTable[] {
    const { logic } = this;
    if (this.tableWords === Infinity) {
      throw new LimitError(
        `truth tables are limited to ${MAX_TABLE_INPUTS} inputs and ${32 * MAX_TABLE_WORDS} bits`,
      );
    }
    return (this.builtTables ??= logic.kind === "graph" ? outputTables(logic) : coverTables(logic));
  }

  /** Throws a LimitError if building it takes more than `maxNodes`. */
  diagram(maxNodes: number): Diagram {
    if (this.builtDiagram) return this.builtDiagram;
    if (this.inputCount > MAX_DIAGRAM_INPUTS) {
      throw new LimitError(`two-level forms are limited to ${MAX_DIAGRAM_INPUTS} inputs`);
    }
    if (maxNodes <= this.tooFewNodes) {
      throw new LimitError(`the decision diagram passes its limit of ${maxNodes} nodes`);
    }
    this.tooFewNodes = maxNodes;
    const built = toBdds(toGraph(this.logic), maxNodes);
    return (this.builtDiagram = copyDiagram(built, maxNodes));
  }
}

/** A copy without dead nodes, to work in. `extraVariables` go below all the others. */
export function copyDiagram(
  { bdd, outputs }: Diagram,
  maxNodes: number,
  extraVariables = 0,
): Diagram {
  const order = Int32Array.from(
    { length: bdd.order.length + extraVariables },
    (_, level) => bdd.order[level] ?? level,
  );
  const copy = new Bdd(order, maxNodes);
  const image = new Int32Array(bdd.nodeCount);
  const imageOf = (edge: Edge): Edge => image[edge >> 1] ^ (edge & 1);
  for (const node of bdd.reachable(outputs)) {
    const edge = 2 * node;
    image[node] = copy.node(bdd.level(edge), imageOf(bdd.low(edge)), imageOf(bdd.high(edge)));
  }
  return { bdd: copy, outputs: Array.from(outputs, imageOf) };
}

/** The XOR of a node's two cofactors. Many such can take long while adding few nodes. */
export function differenceAt(bdd: Bdd, edge: Edge): Edge {
  if (bdd.steps > STEPS_PER_NODE * bdd.maxNodes) {
    throw new LimitError(
      `the decision diagram passes its limit of ${STEPS_PER_NODE * bdd.maxNodes} steps`,
    );
  }
  return bdd.xor(bdd.low(edge), bdd.high(edge));
}

/** Each cube touches only the words that it covers. */
function coverTables(cover: Cover): TruthTable[] {
  const words = tableWords(cover.inputCount);
  const tables = Array.from({ length: cover.outputCount }, () => new Uint32Array(words));
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const [care, value] = [cover.care[cube] ?? 0, cover.value[cube] ?? 0];
    const bits = VARIABLE_WORDS.reduce(
      (kept, ones, input) =>
        (care >> input) & 1 ? kept & (ones ^ (((value >> input) & 1) - 1)) : kept,
      -1,
    );
    const [fixed, free] = [value >>> 5, ~(care >>> 5) & (words - 1)];
    for (const output of cubeOutputs(cover, cube)) {
      const table = tables[output];
      let subset = 0;
      do {
        if (cover.form === "xor") table[fixed | subset] ^= bits;
        else table[fixed | subset] |= bits;
        subset = (subset - free) & free;
      } while (subset !== 0);
    }
  }
  return tables.map((table, output) => (cover.inverted[output] ? complement(table) : table));
}
