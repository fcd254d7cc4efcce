// Where a netlist lets X into a register during a reset that keeps it out in the source.
import { minBy, range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Gates, type Graph, type Literal } from "../../ir/graph.js";
import { inputNet, netCount, type Netlist } from "../../ir/netlist.js";
import { outputTables } from "../../graph/simulate.js";
import { popcount } from "../../logic/bits.js";
import { VARIABLE_WORDS } from "../../logic/truth-table.js";
import { allUnknown, evaluateGate, knownIn, type Ternary } from "../state/ternary.js";
import { pessimisticModel, type PessimisticModel } from "./cell-models.js";
import type { Cube } from "./cubes.js";
import { underCubes, type Reset } from "./find-resets.js";

/** Twice a net, plus one for its complement. */
export type NetLiteral = number;

export interface Leak {
  readonly cube: Cube;
  /** As few nets as may be, which together tell whether the cube holds. */
  readonly signs: readonly NetLiteral[];
  readonly output: number;
  /** What the source stores under the cube, as a function of the design's `data` inputs. */
  readonly value: Graph;
  readonly data: readonly number[];
  /** Per value, 0 and 1, whether the netlist may give X in its place. */
  readonly losesValue: readonly [boolean, boolean];
  /** The other inputs that reach the output, and the nets on their way there. */
  readonly strays: readonly number[];
  readonly path: readonly number[];
}

/** Up to this many data inputs fit one word, and are simulated exhaustively. */
const MAX_SIMULATED_DATA = 5;

/** Under each reset, every input that the source does not read there is taken to be X. */
export function findLeaks(source: Graph, netlist: Netlist, resets: readonly Reset[]): Leak[] {
  const model = pessimisticModel(netlist);
  const [wanted, built] = [new OpenCones(source), new OpenCones(model)];
  const netsOf = netsByNode(netlist, model);
  const leaks: Leak[] = [];
  for (let first = 0; first < resets.length; first += 32) {
    const block = resets.slice(first, first + 32);
    for (const cones of [wanted, built]) cones.assume(block.map(({ cube }) => cube));
    block.forEach(({ cube, outputs, isDriven }, lane) => {
      let signs: readonly NetLiteral[] | undefined;
      for (const output of outputs) {
        const root = model.literals[netlist.outputs[output]];
        const reached = built.of(root, lane);
        if (reached.inputs.length === 0) continue;
        const needed = wanted.of(source.outputs[output], lane);
        const data = new Set(needed.inputs);
        const strays = reached.inputs.filter((node) => !data.has(node) && !isDriven?.[node]);
        if (strays.length === 0) continue;
        const value = wanted.asGraph(source.outputs[output], needed, lane);
        const losesValue = lostValues(value, () =>
          built.knownFor(root, reached, needed.inputs, lane),
        );
        if (!losesValue.includes(true)) continue;
        leaks.push({
          cube,
          signs: (signs ??= signsOf(cube, model)),
          output,
          value,
          losesValue,
          data: needed.inputs.map((node) => node - 1),
          strays: strays.map((node) => node - 1),
          path: built.downstream(strays, reached).flatMap((node) => netsOf.get(node) ?? []),
        });
      }
    });
  }
  return leaks;
}

/** Greedy set cover by nets that are 1 under the cube, and 0 without one of its literals. */
function signsOf(cube: Cube, model: PessimisticModel): NetLiteral[] {
  const own = cube.map((literal) => 2 * inputNet((literal >> 1) - 1) + (literal & 1));
  if (cube.length <= 1 || cube.length >= 32) return own;
  const ones = underCubes(model, [...cube.map((literal) => [literal ^ 1]), cube]);
  const literalOf = (sign: NetLiteral): Literal => model.literals[sign >> 1] ^ (sign & 1);
  const implied = range(2 * model.literals.length).filter(
    (sign) => (ones[literalOf(sign)] >>> cube.length) & 1,
  );
  const signs: NetLiteral[] = [];
  for (let open = 2 ** cube.length - 1; open !== 0;) {
    const sign = minBy(implied, (candidate) => -popcount(open & ones[literalOf(candidate) ^ 1]));
    signs.push(sign);
    open &= ~ones[literalOf(sign) ^ 1];
  }
  return signs;
}

function lostValues(value: Graph, knownPatterns: () => number): [boolean, boolean] {
  if (value.inputCount > MAX_SIMULATED_DATA) return [true, true];
  const [[ones]] = outputTables(value);
  const unknown = ~knownPatterns();
  return [(unknown & ~ones) !== 0, (unknown & ones) !== 0];
}

/** A buffer or an inverter has no node of its own, so a node may stand for several nets. */
function netsByNode(netlist: Netlist, { literals }: PessimisticModel): Map<number, number[]> {
  const nets = new Map<number, number[]>();
  for (let net = inputNet(netlist.inputCount); net < netCount(netlist); net++) {
    const alike = nets.get(literals[net] >> 1) ?? [];
    nets.set(literals[net] >> 1, alike);
    alike.push(net);
  }
  return nets;
}

/** The nodes, in ascending order, that still reach a literal once a cube's constants have spread. */
interface OpenCone {
  readonly inputs: readonly number[];
  readonly gates: readonly number[];
}

class OpenCones {
  private ones: Ternary;
  private readonly scratch: Ternary;
  private readonly visitedBy: Int32Array;
  private visit = 0;

  constructor(private readonly gates: Gates) {
    this.ones = allUnknown(gates);
    this.scratch = allUnknown(gates);
    this.visitedBy = new Int32Array(gates.isXor.length);
  }

  /** Each cube gets a lane. */
  assume(cubes: readonly Cube[]): void {
    this.ones = underCubes(this.gates, cubes);
  }

  of(root: Literal, lane: number): OpenCone {
    const { gates, visitedBy } = this;
    const visit = ++this.visit;
    const reached: number[] = [];
    const reach = (literal: Literal): void => {
      if (visitedBy[literal >> 1] === visit || this.isConstant(literal, lane)) return;
      visitedBy[literal >> 1] = visit;
      reached.push(literal >> 1);
    };
    reach(root);
    for (const node of reached) {
      if (node <= gates.inputCount) continue;
      reach(gates.fanin0[node]);
      reach(gates.fanin1[node]);
    }
    const nodes = Array.from(Int32Array.from(reached).sort());
    const inputs = nodes.filter((node) => node <= gates.inputCount);
    return { inputs, gates: nodes.slice(inputs.length) };
  }

  /** The literal's function of the cone's inputs. */
  asGraph(root: Literal, cone: OpenCone, lane: number): Graph {
    const { fanin0, fanin1, isXor } = this.gates;
    const builder = new GraphBuilder(cone.inputs.length);
    const image = new Map(cone.inputs.map((node, place) => [node, inputLiteral(place)]));
    const imageOf = (literal: Literal): Literal =>
      (image.get(literal >> 1) ?? (this.ones[literal & ~1] >>> lane) & 1) ^ (literal & 1);
    for (const node of cone.gates) {
      const [left, right] = [imageOf(fanin0[node]), imageOf(fanin1[node])];
      image.set(node, isXor[node] ? builder.xor(left, right) : builder.and(left, right));
    }
    return builder.finish([imageOf(root)]);
  }

  /** The values of the `data` inputs, as a truth table, for which the literal is not X. */
  knownFor(root: Literal, cone: OpenCone, data: readonly number[], lane: number): number {
    const { gates, scratch } = this;
    const load = (literal: Literal): void => {
      for (const side of [literal, literal ^ 1]) scratch[side] = -((this.ones[side] >>> lane) & 1);
    };
    load(root);
    for (const node of cone.gates) [gates.fanin0[node], gates.fanin1[node]].forEach(load);
    data.forEach((node, place) =>
      scratch.set([VARIABLE_WORDS[place], ~VARIABLE_WORDS[place]], 2 * node),
    );
    for (const node of cone.gates) evaluateGate(gates, node, scratch);
    return knownIn(scratch, root);
  }

  /** These inputs, and the cone's gates that they reach. */
  downstream(inputs: readonly number[], cone: OpenCone): number[] {
    const { fanin0, fanin1 } = this.gates;
    const reached = new Set(inputs);
    for (const node of cone.gates) {
      if (reached.has(fanin0[node] >> 1) || reached.has(fanin1[node] >> 1)) reached.add(node);
    }
    return [...reached];
  }

  private isConstant(literal: Literal, lane: number): boolean {
    return ((knownIn(this.ones, literal) >>> lane) & 1) === 1;
  }
}
