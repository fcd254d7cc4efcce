import { AND } from "../../graph/gate-kinds.js";
import { balancedTree } from "../../ir/graph-builder.js";
import { FALSE, TRUE, inputLiteral, not, type Gates, type Literal } from "../../ir/graph.js";
import { faninNets, inputNet, instanceCount, netCount, type Netlist } from "../../ir/netlist.js";
import { listBits } from "../../logic/bits.js";
import { isop } from "../../logic/isop.js";
import { complement, type TruthTable } from "../../logic/truth-table.js";
import { AGREE } from "../state/ternary.js";

/** Gates that spread X at least as far as a netlist's cells do. Nothing in them is simplified. */
export interface PessimisticModel extends Gates {
  /** Per net. */
  readonly literals: Int32Array;
}

/** Products of pin literals: twice the pin's number, plus one for its complement. */
type Products = readonly (readonly number[])[];

/**
 * Liberty does not say how a cell's Verilog model treats X. A unate cell's formula gives X only
 * where it must. Any other is taken to be known only where the sums of products of both its ones
 * and its zeros are, so a multiplexer with an X select gives X even between equal inputs.
 */
export function pessimisticModel(netlist: Netlist): PessimisticModel {
  const { inputCount } = netlist;
  const [lefts, rights, kinds] = [0, 1, 2].map(() => new Array<number>(inputCount + 1).fill(0));
  const gate = (kind: number, left: Literal, right: Literal): Literal => {
    lefts.push(left);
    rights.push(right);
    return 2 * (kinds.push(kind) - 1);
  };
  const all = (operands: readonly Literal[]): Literal =>
    balancedTree(operands, TRUE, (left, right) => gate(AND, left, right));
  const forms = netlist.cells.map(({ inputs, outputs }) =>
    outputs.map(({ table }) => formsOf(table, inputs.length)),
  );

  const literals = new Int32Array(netCount(netlist));
  literals.set([FALSE, TRUE]);
  for (let input = 0; input < inputCount; input++) literals[inputNet(input)] = inputLiteral(input);
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const pins = faninNets(netlist, instance).map((net) => literals[net]);
    const sum = (products: Products): Literal =>
      not(
        all(products.map((product) => not(all(product.map((pin) => pins[pin >> 1] ^ (pin & 1)))))),
      );
    forms[netlist.cellIndex[instance]].forEach(([ones, zeros], output) => {
      literals[netlist.firstNet[instance] + output] = zeros
        ? gate(AGREE, sum(ones), not(sum(zeros)))
        : sum(ones);
    });
  }
  const [fanin0, fanin1] = [Int32Array.from(lefts), Int32Array.from(rights)];
  return { inputCount, fanin0, fanin1, isXor: Uint8Array.from(kinds), literals };
}

function formsOf(table: TruthTable, pinCount: number): [ones: Products, zeros?: Products] {
  const [ones, zeros] = [table, complement(table)].map((half) =>
    (isop(half, half, pinCount) ?? []).map((cube) => listBits(Uint32Array.of(cube))),
  );
  const used = new Set(ones.flat());
  return [...used].some((literal) => used.has(literal ^ 1)) ? [ones, zeros] : [ones];
}
