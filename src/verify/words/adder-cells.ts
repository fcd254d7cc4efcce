// Finds half and full adders by the functions of two- and three-leaf cuts.
import { LEAVES, LOW, SIZE, enumerateCuts } from "../../graph/cuts.js";
import { firstGate, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { VARIABLE_WORDS } from "../../logic/truth-table.js";

/** As integers, its two or three inputs add up to `sum + 2 carry`. */
export interface AdderCell {
  readonly inputs: readonly Literal[];
  readonly sum: Literal;
  readonly carry: Literal;
}

/** A literal that is the XOR of two or three nodes, with the cells that it is the sum of. */
export interface Parity {
  readonly leaves: readonly number[];
  readonly literal: Literal;
  readonly cells: AdderCell[];
}

const CUTS_PER_NODE = 12;
const MIN_TREE_CELLS = 12;

/** Bit i of a mask says whether input i is complemented. A full adder is the same with all turned. */
export const INPUT_PHASES = [0, 1, 2, 3];

/** The carry of two or three bits, for a word of cases at once. */
export const carryOf = (first: number, second: number, third = 0): number =>
  (first & second) | (third & (first | second));

const PARITY_TABLES = [0, 0, 0x66666666, 0x96969696 | 0];

/** Per number of leaves and table of a carry: twice the inputs' phases, plus the carry's own. */
const CARRY_FORMS = [0, 1, 2, 3].map((size) => {
  const forms = new Map<number, number>();
  for (const phases of INPUT_PHASES) {
    const [first, second, third] = [0, 1, 2].map((at) =>
      at < size ? VARIABLE_WORDS[at] ^ -((phases >> at) & 1) : 0,
    );
    forms.set(carryOf(first, second, third), 2 * phases);
    forms.set(~carryOf(first, second, third), 2 * phases + 1);
  }
  return forms;
});

export const withPhases = (leaves: readonly number[], phases: number): Literal[] =>
  leaves.map((leaf, at) => 2 * leaf + ((phases >> at) & 1));

/** Every way in which a gate is an XOR of two or three nodes. Cells may overlap. */
function findParities(graph: Graph): Parity[] {
  const cuts = enumerateCuts(graph, 3, CUTS_PER_NODE);
  const { kept } = cuts;
  const leavesOf = (cut: number): Int32Array => kept.subarray(cut + LEAVES, cuts.next(cut));
  const forEachCut = (visit: (node: number, cut: number) => void): void => {
    for (let node = firstGate(graph); node < nodeCount(graph); node++) {
      for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
        if (kept[cut + SIZE] >= 2) visit(node, cut);
      }
    }
  };

  const byLeaves = new Map<string, Parity[]>();
  const isParityLeaf = new Uint8Array(nodeCount(graph));
  forEachCut((node, cut) => {
    const phase = kept[cut + LOW] & 1;
    if ((kept[cut + LOW] ^ -phase) !== PARITY_TABLES[kept[cut + SIZE]]) return;
    const leaves = Array.from(leavesOf(cut));
    const parity = { leaves, literal: 2 * node + phase, cells: [] };
    if (!byLeaves.get(leaves.join())?.push(parity)) byLeaves.set(leaves.join(), [parity]);
    isParityLeaf[leaves[0]] = 1;
  });
  forEachCut((node, cut) => {
    const form = CARRY_FORMS[kept[cut + SIZE]].get(kept[cut + LOW]);
    if (form === undefined || !isParityLeaf[kept[cut + LEAVES]]) return;
    for (const { leaves, literal, cells } of byLeaves.get(leavesOf(cut).join()) ?? []) {
      const inputs = withPhases(leaves, form >> 1);
      const sum = inputs.reduce((phased, input) => phased ^ (input & 1), literal);
      cells.push({ inputs, sum, carry: 2 * node + (form & 1) });
    }
  });
  return [...byLeaves.values()].flat();
}

/** A graph read as adders, and other gates between them. */
export class AdderNetwork {
  /** Per node, the cells whose sum or carry it is, full adders first. */
  readonly makers: AdderCell[][];
  /** Per node, the cells that add it. */
  readonly readers: AdderCell[][];
  /** Per node, whether an output or a gate outside the cells reads it. */
  readonly isExposed: Uint8Array;
  /** Per node, whether it is more than the inside of a full adder. */
  readonly isNeeded: Uint8Array;
  readonly cells: readonly AdderCell[];
  readonly parities: readonly Parity[];

  constructor(readonly graph: Graph) {
    const size = nodeCount(graph);
    this.makers = Array.from({ length: size }, () => []);
    this.readers = Array.from({ length: size }, () => []);
    this.isExposed = new Uint8Array(size);
    this.isNeeded = new Uint8Array(size);
    this.parities = findParities(graph);
    const found = this.parities.flatMap(({ cells }) => cells);
    const isUsed = ({ sum, carry }: AdderCell): boolean =>
      this.isNeeded[sum >> 1] === 1 && this.isNeeded[carry >> 1] === 1;
    // The inside of one full adder can look like part of another, which is then left out.
    const candidates = found.filter(({ inputs }) => inputs.length === 3);
    this.markNeeded(candidates);
    const fullAdders = candidates.filter(isUsed);
    this.markNeeded(fullAdders);
    const halfAdders = found.filter((cell) => cell.inputs.length === 2 && isUsed(cell));
    this.cells = [...fullAdders, ...halfAdders];
    for (const cell of this.cells) {
      this.makers[cell.sum >> 1].push(cell);
      this.makers[cell.carry >> 1].push(cell);
      for (const input of cell.inputs) this.readers[input >> 1].push(cell);
    }
    for (const output of graph.outputs) this.isExposed[output >> 1] = 1;
    for (let node = firstGate(graph); node < size; node++) {
      if (!this.isNeeded[node] || this.makers[node].length > 0) continue;
      this.isExposed[graph.fanin0[node] >> 1] = this.isExposed[graph.fanin1[node] >> 1] = 1;
    }
  }

  /** Whether many full adders add another's sum. SAT can prove any rebuilding of fewer. */
  get hasTrees(): boolean {
    const isSum = (input: Literal): boolean =>
      this.makers[input >> 1].some(({ sum }) => sum >> 1 === input >> 1);
    const stacked = this.cells.filter(({ inputs }) => inputs.length === 3 && inputs.some(isSum));
    return stacked.length >= MIN_TREE_CELLS;
  }

  private markNeeded(fullAdders: readonly AdderCell[]): void {
    const { graph, isNeeded } = this;
    const inputsOf = new Map<number, readonly Literal[]>();
    for (const { inputs, sum, carry } of fullAdders.toReversed()) {
      inputsOf.set(sum >> 1, inputs).set(carry >> 1, inputs);
    }
    isNeeded.fill(0);
    for (const output of graph.outputs) isNeeded[output >> 1] = 1;
    for (let node = isNeeded.length - 1; node >= firstGate(graph); node--) {
      if (!isNeeded[node]) continue;
      const read = inputsOf.get(node) ?? [graph.fanin0[node], graph.fanin1[node]];
      for (const literal of read) isNeeded[literal >> 1] = 1;
    }
  }
}
