import { minBy, range } from "../base/arrays.js";
import { LimitError, unlessTooLarge } from "../base/errors.js";
import { Bdd, type Edge } from "../logic/bdd.js";
import { firstGate, levels, nodeCount, translate, type Graph } from "./graph.js";

export interface GraphBdds {
  /** Its variables are the graph's inputs. */
  readonly bdd: Bdd;
  /** The function of every node of the graph. */
  readonly nodes: Int32Array;
  readonly outputs: Int32Array;
}

const FIRST_BUDGET = 1 << 12;
const BUDGET_GROWTH = 4;

/**
 * Builds the graph's functions under the best of several variable orders, which race with a growing
 * budget. Throws a LimitError if none fits in `maxNodes`, intermediate results included.
 */
export function toBdds(graph: Graph, maxNodes: number): GraphBdds {
  let runners = candidateOrders(graph).map((order) => new Construction(graph, order));
  for (let budget = FIRST_BUDGET + nodeCount(graph); ; budget *= BUDGET_GROWTH) {
    const finished = runners.filter((runner) => runner.advance(Math.min(budget, maxNodes)));
    if (finished.length > 0) {
      const winner = minBy(finished, ({ bdd }) => bdd.nodeCount);
      winner.bdd.maxNodes = maxNodes;
      return winner.result();
    }
    if (budget >= maxNodes) {
      throw new LimitError(`the decision diagram passes its limit of ${maxNodes} nodes`);
    }
    // The order that has come least far drops out.
    runners.sort((left, right) => right.nextNode - left.nextNode);
    runners = runners.slice(0, Math.max(2, runners.length - 1));
  }
}

/** Builds the graph's functions in an existing diagram, and returns that of every node. */
export function buildBdds(bdd: Bdd, graph: Graph): Int32Array {
  const nodes = new Int32Array(nodeCount(graph));
  for (let node = 1; node < nodes.length; node++) nodes[node] = buildNode(bdd, graph, node, nodes);
  return nodes;
}

function buildNode(bdd: Bdd, graph: Graph, node: number, nodes: Int32Array): Edge {
  if (node < firstGate(graph)) return bdd.variable(node - 1);
  const left = translate(nodes, graph.fanin0[node]);
  const right = translate(nodes, graph.fanin1[node]);
  return graph.isXor[node] ? bdd.xor(left, right) : bdd.and(left, right);
}

/** One order's attempt, which can go on when it is given more nodes. */
class Construction {
  readonly bdd: Bdd;
  nextNode = 1;
  private readonly nodes: Int32Array;

  constructor(
    private readonly graph: Graph,
    order: readonly number[],
  ) {
    this.bdd = new Bdd(order, 0);
    this.nodes = new Int32Array(nodeCount(graph));
  }

  /** Whether it finished within the budget. */
  advance(maxNodes: number): boolean {
    const { bdd, graph, nodes } = this;
    bdd.maxNodes = maxNodes;
    unlessTooLarge(() => {
      for (; this.nextNode < nodes.length; this.nextNode++) {
        nodes[this.nextNode] = buildNode(bdd, graph, this.nextNode, nodes);
      }
    });
    return this.nextNode === nodes.length;
  }

  result(): GraphBdds {
    const { bdd, graph, nodes } = this;
    return { bdd, nodes, outputs: graph.outputs.map((output) => translate(nodes, output)) };
  }
}

function candidateOrders(graph: Graph): number[][] {
  const deepFirst = interleavedOrder(graph, 1);
  const orders = [
    deepFirst,
    deepFirst.toReversed(),
    interleavedOrder(graph, -1),
    range(graph.inputCount),
  ];
  return [...new Map(orders.map((order) => [order.join(), order])).values()];
}

/**
 * Inputs as depth-first walks from the outputs meet them, the deeper fan-in first if `preference`
 * is 1. A new input goes right after the last one met, which interleaves the operands of word-level
 * logic (Fujii, Ootomo and Hori, "Interleaving based variable ordering methods", 1993).
 */
function interleavedOrder(graph: Graph, preference: number): number[] {
  const level = levels(graph);
  // A linked list of input nodes, headed by node 0.
  const successor = new Int32Array(firstGate(graph));
  // Per visited node, the last input met beneath it.
  const lastInput = new Int32Array(nodeCount(graph));
  const roots = Array.from(graph.outputs, (output) => output >> 1);
  for (const root of roots.sort((left, right) => level[right] - level[left])) {
    let last = 0;
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0) lastInput[-node] = last;
      else if (node === 0 || lastInput[node] !== 0) last = lastInput[node];
      else if (node < firstGate(graph)) {
        successor[node] = successor[last];
        last = successor[last] = lastInput[node] = node;
      } else {
        const [left, right] = [graph.fanin0[node] >> 1, graph.fanin1[node] >> 1];
        const leftFirst = preference * (level[left] - level[right]) >= 0;
        stack.push(-node, leftFirst ? right : left, leftFirst ? left : right);
      }
    }
  }
  const order: number[] = [];
  for (let node = successor[0]; node !== 0; node = successor[node]) order.push(node - 1);
  return order.concat(range(graph.inputCount).filter((input) => lastInput[input + 1] === 0));
}
