import { range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import type { Graph } from "../../ir/graph.js";
import { popcount } from "../../logic/bits.js";
import { tableWords } from "../../logic/truth-table.js";
import { EXPANSION_COUNT, KroneckerDiagram, SHANNON } from "./kronecker-diagram.js";
import { addVariable, swapVariables } from "../partial-function.js";
import type { Specification, Synthesis, SynthesisOptions } from "../specification.js";

const WORK = 1.2e7;
/** A small diagram needs no more moves than this, times the square of its variables. */
const MOVES_PER_PAIR = 25;
/** The first temperature, as a fraction of the cost. It falls evenly to 0. */
const HEAT = 0.04;

/** What the search may change besides the order of the variables. */
interface Freedom {
  readonly expansions: boolean;
  /** Whether a level may branch on an XOR of inputs. */
  readonly parities: boolean;
}

/** Anneals a diagram's variable order, expansions and linear transform. */
function searchDiagram(
  { inputCount, tables }: Specification,
  freedom: Freedom,
  { costs, random, effort }: SynthesisOptions,
): Graph {
  const words = tableWords(inputCount);
  const state = {
    tables: new Uint32Array(tables.length * words),
    expansions: new Uint8Array(inputCount).fill(SHANNON),
    /** Per variable, the mask of the inputs whose XOR it is. */
    parities: Int32Array.from(range(inputCount), (input) => 1 << input),
  };
  tables.forEach((table, output) => state.tables.set(table, output * words));

  const swap = (first: number, second: number): void => {
    swapVariables(state.tables, first, second);
    for (const list of [state.expansions, state.parities]) {
      [list[first], list[second]] = [list[second], list[first]];
    }
  };

  /** Changes the state, and gives the way back. */
  function move(): () => void {
    const first = random.below(inputCount);
    const second = (first + 1 + random.below(inputCount - 1)) % inputCount;
    if (freedom.expansions && random.chance(0.3)) {
      const old = state.expansions[first];
      state.expansions[first] = (old + 1 + random.below(EXPANSION_COUNT - 1)) % EXPANSION_COUNT;
      return () => (state.expansions[first] = old);
    }
    if (freedom.parities && random.chance(0.4)) {
      const add = (): void => {
        addVariable(state.tables, first, second);
        state.parities[first] ^= state.parities[second];
      };
      add();
      return add;
    }
    // Two swaps lift a variable out and set it down two places away.
    const step = Math.sign(second - first);
    const path = random.chance(0.5) ? [first, second] : [first, first + step];
    if (path[1] !== second && random.chance(0.5)) path.push(first + 2 * step);
    for (let at = 1; at < path.length; at++) swap(path[at - 1], path[at]);
    return () => {
      for (let at = path.length - 1; at > 0; at--) swap(path[at - 1], path[at]);
    };
  }

  const diagram = new KroneckerDiagram(inputCount, costs);
  const costWithin = (limit: number): number => {
    const xors = state.parities.reduce((count, mask) => count + popcount(mask) - 1, 0);
    return costs.xor * xors + diagram.expand(state.tables, state.expansions, limit);
  };
  let cost = costWithin(Infinity);
  let best = { cost, state: structuredClone(state) };
  const maxMoves = inputCount < 2 ? 0 : MOVES_PER_PAIR * inputCount ** 2 * effort;
  for (let moves = 0, done = 0; moves < maxMoves && done < 1; moves++) {
    const limit = cost * (1 - HEAT * (1 - done) * Math.log(1 - random.fraction()));
    const undo = move();
    const newCost = costWithin(limit);
    if (newCost <= limit) cost = newCost;
    else undo();
    if (cost < best.cost) best = { cost, state: structuredClone(state) };
    done = Math.max(
      moves / maxMoves,
      (diagram.work + moves * state.tables.length) / (WORK * effort),
    );
  }

  diagram.expand(best.state.tables, best.state.expansions);
  const builder = new GraphBuilder(inputCount);
  const variables = Array.from(best.state.parities, (mask) =>
    builder.xorAll(builder.inputs().filter((_, input) => (mask >> input) & 1)),
  );
  return builder.finish(diagram.build(builder, variables));
}

/** A binary decision diagram and a Kronecker diagram. */
export const diagrams: Synthesis = (specification, options) =>
  [false, true].map((expansions) =>
    searchDiagram(
      specification,
      { expansions, parities: false },
      { ...options, effort: options.effort / 2 },
    ),
  );

/** A Kronecker diagram over XORs of the inputs. */
export const linearDiagrams: Synthesis = (specification, options) => [
  searchDiagram(specification, { expansions: true, parities: true }, options),
];
