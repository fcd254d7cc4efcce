// Sets of input values that force a node, found bottom-up as cuts are.
import { compareArrays } from "../../base/arrays.js";
import {
  fanoutCounts,
  firstGate,
  nodeCount,
  not,
  type Graph,
  type Literal,
} from "../../ir/graph.js";

/** Input literals that are all 1, in ascending order. */
export type Cube = readonly Literal[];

const CUBES_PER_NODE = 4;
const MAX_LITERALS = 72;
const NEVER: readonly Cube[] = [];
const ALWAYS: readonly Cube[] = [[]];

/** For each node, the shortest cubes over the known inputs that keep X from it. */
export class ForcingCubes {
  /** Per literal, cubes that make it 1. */
  readonly setting: (readonly Cube[])[];
  /** Per node, cubes that leave it a function of known inputs. */
  readonly settling: (readonly Cube[])[];
  /** Gates whose cubes have been worked out, over all updates. */
  work = 0;
  private readonly readers: Int32Array;
  private readonly isStale: Uint8Array;

  constructor(private readonly graph: Graph) {
    const size = nodeCount(graph);
    this.setting = new Array<readonly Cube[]>(2 * size).fill(NEVER).fill(ALWAYS, 1, 2);
    this.settling = new Array<readonly Cube[]>(size).fill(NEVER).fill(ALWAYS, 0, 1);
    this.readers = fanoutCounts(graph);
    this.isStale = new Uint8Array(size);
  }

  markKnown(node: number): void {
    for (const literal of [2 * node, 2 * node + 1]) this.setting[literal] = [[literal]];
    this.settling[node] = ALWAYS;
    this.isStale[node] = 1;
  }

  /** Brings the cones of these literals up to date. They must be among those of the last update. */
  update(roots: readonly Literal[]): void {
    const { graph, isStale } = this;
    const { fanin0, fanin1 } = graph;
    const isWanted = new Uint8Array(isStale.length);
    for (const root of roots) isWanted[root >> 1] = 1;
    for (let node = isWanted.length - 1; node >= firstGate(graph); node--) {
      if (isWanted[node]) isWanted[fanin0[node] >> 1] = isWanted[fanin1[node] >> 1] = 1;
    }
    for (let node = firstGate(graph); node < isWanted.length; node++) {
      isStale[node] = isWanted[node] & (isStale[fanin0[node] >> 1] | isStale[fanin1[node] >> 1]);
      if (isStale[node]) this.updateGate(node, fanin0[node], fanin1[node]);
    }
    isStale.fill(0);
  }

  private updateGate(node: number, left: Literal, right: Literal): void {
    const { setting, settling } = this;
    const both = (one: Literal, other: Literal): Cube[] => products(setting[one], setting[other]);
    const isXor = this.graph.isXor[node];
    const ones = isXor ? [...both(left, not(right)), ...both(not(left), right)] : both(left, right);
    const zeros = isXor
      ? [...both(left, right), ...both(not(left), not(right))]
      : [...setting[not(left)], ...setting[not(right)]];
    const settled = products(settling[left >> 1], settling[right >> 1]);
    setting[2 * node] = this.best(ones);
    setting[2 * node + 1] = this.best(zeros);
    settling[node] = this.best(isXor ? settled : [...settled, ...setting[2 * node + 1]]);
    this.work++;
  }

  /** The shortest, less those that hold another. Of equals, control signals go first: many gates read them. */
  private best(cubes: Cube[]): readonly Cube[] {
    if (cubes.length < 2) return cubes;
    const reach = (cube: Cube): number =>
      cube.reduce((sum, literal) => sum + this.readers[literal >> 1], 0);
    cubes.sort(
      (one, other) =>
        one.length - other.length || reach(other) - reach(one) || compareArrays(one, other),
    );
    const kept: Cube[] = [];
    for (const cube of cubes) {
      if (kept.some((shorter) => shorter.every((literal) => cube.includes(literal)))) continue;
      if (kept.push(cube) === CUBES_PER_NODE) break;
    }
    return kept;
  }
}

function products(lefts: readonly Cube[], rights: readonly Cube[]): Cube[] {
  const cubes: Cube[] = [];
  for (const left of lefts) {
    for (const right of rights) {
      const cube = union(left, right);
      if (cube) cubes.push(cube);
    }
  }
  return cubes;
}

/** Nothing if the two contradict each other, or are too long together. */
function union(left: Cube, right: Cube): Cube | undefined {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const cube: Literal[] = [];
  for (let first = 0, second = 0; first < left.length || second < right.length;) {
    const takesLeft =
      second === right.length || (first < left.length && left[first] < right[second]);
    const literal = takesLeft ? left[first++] : right[second++];
    if (literal === cube.at(-1)) continue;
    if (not(literal) === cube.at(-1) || cube.push(literal) > MAX_LITERALS) return undefined;
  }
  return cube;
}
