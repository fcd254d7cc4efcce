import type { Bdd, Edge } from "./bdd.js";

/** Per root, the chance that it is 1, given the chance that each independent variable is. */
export function probabilities(
  bdd: Bdd,
  roots: ArrayLike<Edge>,
  probabilityOf: (variable: number) => number = () => 0.5,
): Float64Array {
  // Both phases are kept, since 1 - p would round a tiny probability away.
  const chance = new Float64Array(2 * bdd.nodeCount);
  chance[1] = 1;
  for (let edge = 2; edge < chance.length; edge++) {
    const high = probabilityOf(bdd.topVariable(edge));
    chance[edge] = high * chance[bdd.high(edge)] + (1 - high) * chance[bdd.low(edge)];
  }
  return Float64Array.from(roots, (root) => chance[root]);
}

/** On how many assignments of all the variables the function is 1. */
export function countMinterms(bdd: Bdd, root: Edge): bigint {
  const all = 1n << BigInt(bdd.order.length);
  const counts = new Map<number, bigint>();
  const countOf = (edge: Edge): bigint => {
    const count = counts.get(edge >> 1) ?? 0n;
    return edge & 1 ? all - count : count;
  };
  for (const node of bdd.reachable([root])) {
    counts.set(node, (countOf(bdd.low(2 * node)) + countOf(bdd.high(2 * node))) >> 1n);
  }
  return countOf(root);
}

/**
 * The paths to 1, which are disjoint cubes. A literal is twice its variable, plus one if it is
 * complemented. There may be exponentially many, so the caller stops when it has had enough.
 */
export function* cubes(bdd: Bdd, root: Edge): Generator<number[], void> {
  const path: number[] = [];
  const pending = [{ edge: root, depth: 0, literal: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { edge, depth, literal } = next;
    path.length = depth;
    if (depth > 0) path[depth - 1] = literal;
    if (edge === 1) yield [...path];
    if (edge <= 1) continue;
    const plain = 2 * bdd.topVariable(edge);
    pending.push(
      { edge: bdd.high(edge), depth: depth + 1, literal: plain },
      { edge: bdd.low(edge), depth: depth + 1, literal: plain + 1 },
    );
  }
}

/** A value per variable that makes the function 1, unless it is constantly 0. */
export function satisfyingAssignment(bdd: Bdd, root: Edge): Uint8Array | undefined {
  const [cube] = cubes(bdd, root);
  if (!cube) return undefined;
  const assignment = new Uint8Array(bdd.order.length);
  for (const literal of cube) assignment[literal >> 1] = ~literal & 1;
  return assignment;
}
