import type { Ways } from "../../graph/cuts.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { translate, translateAll, type Literal } from "../../ir/graph.js";

/** A graph whose nodes have several ways to be computed. They are numbered as in a `Graph`. */
export interface ChoiceGraph extends Ways {
  readonly nodeCount: number;
  readonly outputs: Int32Array;
  /** The counterpart of each node it was made from; 0 for one that no output can use. */
  readonly image: Int32Array;
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];
const END = 0;

/**
 * Merges each set of equal nodes into one node with several ways. `leaders` gives, per node, the
 * literal of the lowest node known to equal it. The leaders' own gates cannot form a cycle, so a
 * depth-first search that meets one drops the last other way that it entered.
 */
export function mergeChoices(
  nodes: GraphBuilder,
  leaders: Int32Array,
  outputs: ArrayLike<Literal>,
): ChoiceGraph {
  const { inputCount, nodeCount, fanin0, fanin1 } = nodes;
  const nextMember = linkMembers(leaders, inputCount);
  const state = new Uint8Array(nodeCount).fill(DONE, 0, inputCount + 1);
  /** Per leader, the member whose fan-ins are being visited. */
  const cursor = leaders.map((_, node) => node);
  const dropped = new Uint8Array(nodeCount);
  const order: number[] = [];
  const stack: number[] = [];

  const breakCycle = (): void => {
    let leader = stack[stack.length - 1];
    for (; cursor[leader] === leader; leader = stack[stack.length - 1]) {
      state[leader] = UNSEEN;
      stack.pop();
    }
    dropped[cursor[leader]] = 1;
    cursor[leader] = nextMember[cursor[leader]];
  };

  for (let index = 0; index < outputs.length; index++) {
    const root = leaders[outputs[index] >> 1] >> 1;
    if (state[root] === UNSEEN) stack.push(root);
    while (stack.length > 0) {
      const leader = stack[stack.length - 1];
      const member = cursor[leader];
      state[leader] = member === END ? DONE : OPEN;
      if (member === END) {
        order.push(leader);
        stack.pop();
        continue;
      }
      const left = leaders[fanin0[member] >> 1] >> 1;
      const right = leaders[fanin1[member] >> 1] >> 1;
      if (state[left] === OPEN || state[right] === OPEN) breakCycle();
      else if (state[left] === UNSEEN) stack.push(left);
      else if (state[right] === UNSEEN) stack.push(right);
      else cursor[leader] = nextMember[member];
    }
  }
  return renumber(nodes, leaders, outputs, { order, nextMember, dropped });
}

/** Per node, the next with the same leader. */
function linkMembers(leaders: Int32Array, inputCount: number): Int32Array {
  const nextMember = new Int32Array(leaders.length);
  for (let node = leaders.length - 1; node > inputCount; node--) {
    const leader = leaders[node] >> 1;
    if (leader === node) continue;
    nextMember[node] = nextMember[leader];
    nextMember[leader] = node;
  }
  return nextMember;
}

function renumber(
  nodes: GraphBuilder,
  leaders: Int32Array,
  outputs: ArrayLike<Literal>,
  { order, nextMember, dropped }: { order: number[]; nextMember: Int32Array; dropped: Uint8Array },
): ChoiceGraph {
  const { inputCount } = nodes;
  const image = new Int32Array(nodes.nodeCount);
  for (let node = 1; node <= inputCount; node++) image[node] = 2 * node;
  order.forEach((leader, index) => (image[leader] = 2 * (inputCount + 1 + index)));
  leaders.forEach((leader, node) => (image[node] = translate(image, leader)));

  const nodeCount = inputCount + 1 + order.length;
  const firstWay = new Int32Array(nodeCount + 1);
  const [left, right] = [new Int32Array(image.length), new Int32Array(image.length)];
  const [isXor, inverted] = [new Uint8Array(image.length), new Uint8Array(image.length)];
  let way = 0;
  order.forEach((leader, index) => {
    for (let member = leader; member !== END; member = nextMember[member]) {
      if (dropped[member]) continue;
      left[way] = translate(image, nodes.fanin0[member]);
      right[way] = translate(image, nodes.fanin1[member]);
      isXor[way] = nodes.isXor[member];
      inverted[way++] = leaders[member] & 1;
    }
    firstWay[inputCount + 2 + index] = way;
  });
  const renumbered = Int32Array.from(translateAll(image, outputs));
  return {
    inputCount,
    nodeCount,
    firstWay,
    left,
    right,
    isXor,
    inverted,
    outputs: renumbered,
    image,
  };
}
