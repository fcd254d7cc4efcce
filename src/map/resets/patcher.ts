import { EditableNetlist } from "../../graph/editable-netlist.js";
import type { Graph } from "../../ir/graph.js";
import { cellOf, faninNets, instanceCount, netlistArea, type Netlist } from "../../ir/netlist.js";
import { compareArrays, minBy } from "../../base/arrays.js";
import { digestOfBodies } from "../../ir/digest.js";
import type { Target } from "../cells/target.js";
import { coverGraph } from "../covering/cover-graph.js";

/** Gives a way to score a netlist as it is edited. Lower is better, compared from the first entry on. */
export type Scorer = (netlist: EditableNetlist) => () => readonly number[];

const BY_AREA: Scorer = (netlist) => () => [Number(netlist.area.toPrecision(10))];

/** Adds small pieces of logic to a netlist, using any cell that is there already. */
export class Patcher {
  readonly netlist: EditableNetlist;
  private readonly score: ReturnType<Scorer>;
  private readonly covers = new Map<string, Netlist>();

  constructor(
    start: Netlist,
    private readonly target: Target,
    scorer = BY_AREA,
  ) {
    this.netlist = new EditableNetlist(start);
    this.score = scorer(this.netlist);
  }

  /** Maps a graph of one output onto these nets, and gives its output's net. */
  build(graph: Graph, inputs: readonly number[]): number {
    const key = digestOfBodies(graph);
    const cover =
      this.covers.get(key) ??
      minBy(coverGraph(graph, this.target, { effort: "default" }), netlistArea);
    this.covers.set(key, cover);
    const nets = [0, 1, ...inputs];
    for (let instance = 0; instance < instanceCount(cover); instance++) {
      const cell = cellOf(cover, instance);
      const fanins = Array.from(faninNets(cover, instance), (net) => nets[net]);
      const node = this.instance(this.netlist.indexOf(cell), fanins);
      cell.outputs.forEach((_, output) => nets.push(node + output));
    }
    return nets[cover.outputs[0]];
  }

  /** An instance of the cell on these nets. */
  instance(cell: number, fanins: readonly number[]): number {
    const { netlist } = this;
    const readers =
      fanins.length > 0 ? netlist.readers(minBy(fanins, (net) => netlist.readerCount[net])) : [];
    const twin = readers
      .map((pin) => netlist.nodeOf(pin))
      .find(
        (node) =>
          netlist.cellIndex[node] === cell &&
          fanins.every((net, place) => netlist.fanin(node, place) === net),
      );
    return twin ?? netlist.add(cell, fanins);
  }

  fanins(node: number): number[] {
    const first = this.netlist.pinOf(node, 0);
    return Array.from(this.netlist.netAt.subarray(first, first + this.netlist.pinCount[node]));
  }

  /** Makes whichever edit scores best. Of equals, the first. */
  makeCheapest(edits: readonly (() => void)[]): void {
    const { netlist } = this;
    const make = (edit: () => void): number => {
      const mark = netlist.mark();
      edit();
      netlist.removeUnread(mark);
      return mark;
    };
    const scoreAfter = (edit: () => void): readonly number[] => {
      const mark = make(edit);
      const score = this.score();
      netlist.undo(mark);
      return score;
    };
    const scores = edits.length > 1 ? edits.map(scoreAfter) : [[]];
    make(edits[scores.indexOf(scores.toSorted(compareArrays)[0])]);
  }
}
