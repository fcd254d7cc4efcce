// Cuts logic out of a graph as a graph of its own, and puts rebuilt logic back.
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, fanoutCounts, firstGate, gateCount, inputLiteral, levels } from "../ir/graph.js";
import { nodeCount, translate, type Gates, type Graph, type Literal } from "../ir/graph.js";

/** Some logic of a larger graph. To rebuild it, put back `{ ...region, graph: better }`. */
export interface Region {
  /** Computes the roots from the leaves. */
  readonly graph: Graph;
  /** Per input of `graph`, the node of the whole that it stands for. */
  readonly leaves: readonly number[];
  /** Per output of `graph`, the literal of the whole that it stands for. */
  readonly roots: readonly Literal[];
  /** Per leaf, when it arrives in the whole. */
  readonly arrivals: readonly number[];
}

/** Cuts regions from one graph, each in time that depends only on its own size. */
export class RegionCutter {
  private readonly image: Int32Array;
  private readonly stamps: Int32Array;
  private stamp = 0;
  private readers?: Int32Array;

  /** `arrivals` is indexed by node. */
  constructor(
    private readonly whole: Graph,
    private readonly arrivals: ArrayLike<number> = levels(whole),
  ) {
    this.image = new Int32Array(nodeCount(whole));
    this.stamps = new Int32Array(nodeCount(whole));
  }

  /**
   * Any distinct gates. The leaves are the other nodes that they read, and the roots are those of
   * them that an output or another gate reads.
   */
  ofGates(members: ArrayLike<number>): Region {
    const { fanin0, fanin1 } = this.whole;
    const readers = (this.readers ??= fanoutCounts(this.whole));
    const gates = Array.from(Int32Array.from(members).sort());
    this.startVisit(gates);
    const leaves: number[] = [];
    const countReads = (change: number): void => {
      for (const gate of gates) {
        readers[fanin0[gate] >> 1] += change;
        readers[fanin1[gate] >> 1] += change;
      }
    };
    for (const gate of gates) {
      if (this.visit(fanin0[gate] >> 1)) leaves.push(fanin0[gate] >> 1);
      if (this.visit(fanin1[gate] >> 1)) leaves.push(fanin1[gate] >> 1);
    }
    countReads(-1);
    const roots = gates.filter((gate) => readers[gate] > 0).map((gate) => 2 * gate);
    countReads(1);
    return this.region(leaves, gates, roots);
  }

  /**
   * All the logic of these literals, down to the given leaves, which must cut every path to them.
   * Without any, it goes down to the inputs that it reads, which become the leaves in their order.
   */
  cone(roots: readonly Literal[], leaves?: readonly number[]): Region {
    const nodes = this.nodesOf(roots, leaves);
    const inputs = nodes.filter((node) => node < firstGate(this.whole));
    if (leaves && inputs.length > 0) throw new Error(`No leaf cuts off input node ${inputs[0]}`);
    return this.region(leaves ?? inputs, nodes.slice(inputs.length), roots);
  }

  /** The nodes of a cone, ascending, without the constant and the given leaves. */
  nodesOf(roots: readonly Literal[], leaves: readonly number[] = []): number[] {
    const { whole } = this;
    this.startVisit(leaves);
    const reached = roots.map((root) => root >> 1).filter((node) => this.visit(node));
    for (const node of reached) {
      if (node < firstGate(whole)) continue;
      if (this.visit(whole.fanin0[node] >> 1)) reached.push(whole.fanin0[node] >> 1);
      if (this.visit(whole.fanin1[node] >> 1)) reached.push(whole.fanin1[node] >> 1);
    }
    return Array.from(Int32Array.from(reached).sort());
  }

  /** The cone of the outputs with these indices. */
  outputCone(outputs: readonly number[], leaves?: readonly number[]): Region {
    const roots = outputs.map((output) => this.whole.outputs[output]);
    return this.cone(roots, leaves);
  }

  private region(leaves: readonly number[], gates: number[], roots: readonly Literal[]): Region {
    const graph = liftGates(this.whole, leaves, gates, roots, this.image);
    return { graph, leaves, roots, arrivals: leaves.map((leaf) => this.arrivals[leaf]) };
  }

  /** Forgets all visits but those of the constant and these nodes. */
  private startVisit(visited: readonly number[]): void {
    this.stamps[0] = ++this.stamp;
    for (const node of visited) this.stamps[node] = this.stamp;
  }

  /** Whether this is the node's first visit. */
  private visit(node: number): boolean {
    const isFirst = this.stamps[node] !== this.stamp;
    this.stamps[node] = this.stamp;
    return isFirst;
  }
}

/** The graph of some ascending gates over their leaves. `image` is scratch, an entry per node. */
export function liftGates(
  { fanin0, fanin1, isXor }: Gates,
  leaves: readonly number[],
  gates: readonly number[] | Int32Array,
  roots: readonly Literal[],
  image: Int32Array,
): Graph {
  const builder = new GraphBuilder(leaves.length, gates.length);
  image[0] = FALSE;
  leaves.forEach((leaf, input) => (image[leaf] = inputLiteral(input)));
  for (const gate of gates) {
    const left = translate(image, fanin0[gate]);
    const right = translate(image, fanin1[gate]);
    image[gate] = isXor[gate] ? builder.xor(left, right) : builder.and(left, right);
  }
  return builder.finish(roots.map((root) => translate(image, root)));
}

/** What putting back needs of a region. */
export type Replacement = Pick<Region, "graph" | "leaves" | "roots">;

/** New logic that reads these literals of a whole. In `build`, `local` gives their counterparts. */
export function regionOver(
  read: readonly Literal[],
  build: (builder: GraphBuilder, local: (literal: Literal) => Literal) => Literal[],
): Omit<Replacement, "roots"> {
  const leaves = [...new Set(read.map((literal) => literal >> 1))].filter((node) => node > 0);
  const inputs = new Map(leaves.map((leaf, input) => [leaf, inputLiteral(input)]));
  const local = (literal: Literal): Literal => (inputs.get(literal >> 1) ?? FALSE) ^ (literal & 1);
  const builder = new GraphBuilder(leaves.length, read.length);
  return { leaves, graph: builder.finish(build(builder, local)) };
}

/** The graph with only these outputs computed anew. Gates that read their old logic still do. */
export function replaceOutputs(
  whole: Graph,
  outputs: readonly number[],
  { graph, leaves }: Omit<Replacement, "roots">,
): Graph {
  const builder = new GraphBuilder(whole.inputCount, gateCount(whole) + gateCount(graph));
  const image = builder.copyNodes(whole);
  const literals = whole.outputs.map((output) => translate(image, output));
  const inputs = leaves.map((leaf) => image[leaf]);
  builder.append(graph, inputs).forEach((literal, index) => (literals[outputs[index]] = literal));
  return builder.finish(literals);
}

const NONE = -1;
const UNBUILT = -1;
const BUILDING = -2;

/**
 * The graph in which every reader of a root reads its region's `graph` instead. Regions may come in
 * any order and overlap; of two with one root, the later wins. A leaf may depend on a root of its
 * own region: if the new logic would then close a loop, a root on the loop keeps its old gate.
 */
export function replaceRegions(whole: Graph, regions: readonly Replacement[]): Graph {
  const { fanin0, fanin1, isXor, substitutes } = sideBySide(whole, regions);
  const builder = new GraphBuilder(whole.inputCount, isXor.length - firstGate(whole));
  const image = new Int32Array(isXor.length).fill(UNBUILT, 1);
  image.set(builder.inputs(), 1);
  // Each node on the path waits for the next.
  const path: number[] = [];
  const breakLoop = (): void => {
    while (substitutes[path[path.length - 1]] === NONE) image[path.pop() ?? 0] = UNBUILT;
    substitutes[path[path.length - 1]] = NONE;
  };
  for (let next = firstGate(whole); next < nodeCount(whole); next++) {
    if (image[next] === UNBUILT) path.push(next);
    while (path.length > 0) {
      const node = path[path.length - 1];
      image[node] = BUILDING;
      const isReplaced = substitutes[node] !== NONE;
      const left = isReplaced ? substitutes[node] : fanin0[node];
      const right = isReplaced ? left : fanin1[node];
      const awaited = image[left >> 1] < 0 ? left >> 1 : right >> 1;
      if (image[awaited] === UNBUILT) path.push(awaited);
      else if (image[awaited] === BUILDING) breakLoop();
      else {
        const [first, second] = [translate(image, left), translate(image, right)];
        if (isReplaced) image[node] = first;
        else image[node] = isXor[node] ? builder.xor(first, second) : builder.and(first, second);
        path.pop();
      }
    }
  }
  return builder.finish(whole.outputs.map((output) => translate(image, output)));
}

/** The nodes of the whole and then the regions' gates, with the literal that replaces each root. */
function sideBySide(whole: Graph, regions: readonly Replacement[]) {
  const size = regions.reduce((sum, { graph }) => sum + gateCount(graph), nodeCount(whole));
  const [fanin0, fanin1, isXor] = [
    new Int32Array(size),
    new Int32Array(size),
    new Uint8Array(size),
  ];
  const substitutes = new Int32Array(size).fill(NONE);
  fanin0.set(whole.fanin0);
  fanin1.set(whole.fanin1);
  isXor.set(whole.isXor);
  let placed = nodeCount(whole);
  for (const { graph, leaves, roots } of regions) {
    if (graph.inputCount !== leaves.length || graph.outputs.length !== roots.length) {
      throw new Error("A region's graph needs an input per leaf and an output per root");
    }
    const image = new Int32Array(nodeCount(graph));
    leaves.forEach((leaf, input) => (image[input + 1] = 2 * leaf));
    for (let gate = firstGate(graph); gate < image.length; gate++, placed++) {
      fanin0[placed] = translate(image, graph.fanin0[gate]);
      fanin1[placed] = translate(image, graph.fanin1[gate]);
      isXor[placed] = graph.isXor[gate];
      image[gate] = 2 * placed;
    }
    roots.forEach((root, output) => {
      substitutes[root >> 1] = translate(image, graph.outputs[output]) ^ (root & 1);
    });
  }
  return { fanin0, fanin1, isXor, substitutes };
}
