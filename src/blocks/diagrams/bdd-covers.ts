// Two-level minimisation on decision diagrams, for functions of any number of inputs.
import { LimitError } from "../../base/errors.js";
import type { Bdd, Edge } from "../../logic/bdd.js";

/** Literals as `cubeLiterals` gives them, in any order. */
export type Cube = readonly number[];

/** An output must be 1 on `lower` and 0 outside `upper`. */
export interface Interval {
  readonly lower: Edge;
  readonly upper: Edge;
}

/** A set of cubes: those with the variable complemented, those with it plain, and the rest. */
interface CubeTree {
  readonly covered: Edge;
  readonly count: number;
  readonly branches?: { readonly variable: number; readonly parts: readonly CubeTree[] };
}

function listCubes({ count, branches }: CubeTree, prefix: Cube, cubes: Cube[]): Cube[] {
  if (branches) {
    const [negative, positive, rest] = branches.parts;
    listCubes(negative, [...prefix, 2 * branches.variable + 1], cubes);
    listCubes(positive, [...prefix, 2 * branches.variable], cubes);
    listCubes(rest, prefix, cubes);
  } else if (count > 0) cubes.push(prefix);
  return cubes;
}

/** Minato and Morreale's irredundant sum of primes. Throws a LimitError beyond `maxCubes`. */
export function primeCover(bdd: Bdd, interval: Interval, maxCubes: number): Cube[] {
  const known = new Map<number, CubeTree>();
  function cover(lower: Edge, upper: Edge): CubeTree {
    if (lower === 0) return { covered: 0, count: 0 };
    if (upper === 1) return { covered: 1, count: 1 };
    const key = lower * 2 ** 26 + upper;
    const old = known.get(key);
    if (old) return old;
    const level = Math.min(bdd.level(lower), bdd.level(upper));
    const [[lower0, lower1], [upper0, upper1]] = [lower, upper].map((edge) =>
      bdd.level(edge) === level ? [bdd.low(edge), bdd.high(edge)] : [edge, edge],
    );
    const negative = cover(bdd.and(lower0, upper1 ^ 1), upper0);
    const positive = cover(bdd.and(lower1, upper0 ^ 1), upper1);
    const left = bdd.or(
      bdd.and(lower0, negative.covered ^ 1),
      bdd.and(lower1, positive.covered ^ 1),
    );
    const rest = cover(left, bdd.and(upper0, upper1));
    const count = negative.count + positive.count + rest.count;
    if (count > maxCubes) throw new LimitError(`the cover passes its limit of ${maxCubes} cubes`);
    const covered = bdd.or(bdd.node(level, negative.covered, positive.covered), rest.covered);
    const branches = { variable: bdd.order[level], parts: [negative, positive, rest] };
    const tree = { covered, count, branches };
    known.set(key, tree);
    return tree;
  }
  return listCubes(cover(interval.lower, interval.upper), [], []);
}

/** Tells whether cubes lie within functions, and makes no nodes to do so. */
class Containment {
  /** Per variable, 0 if it is free, else 1 plus the value that the cube gives it. */
  private readonly values: Uint8Array;
  private readonly visitedIn: Int32Array;
  private query = 0;

  constructor(private readonly bdd: Bdd) {
    this.values = new Uint8Array(bdd.order.length);
    this.visitedIn = new Int32Array(2 * bdd.nodeCount);
  }

  holds(cube: Cube, edge: Edge): boolean {
    for (const literal of cube) this.values[literal >> 1] = 2 - (literal & 1);
    this.query++;
    const result = this.isOne(edge);
    for (const literal of cube) this.values[literal >> 1] = 0;
    return result;
  }

  private isOne(edge: Edge): boolean {
    if (edge <= 1) return edge === 1;
    if (this.visitedIn[edge] === this.query) return true;
    this.visitedIn[edge] = this.query;
    const value = this.values[this.bdd.topVariable(edge)];
    return (
      (value === 2 || this.isOne(this.bdd.low(edge))) &&
      (value === 1 || this.isOne(this.bdd.high(edge)))
    );
  }
}

/** The cubes without those that the others make needless. The first ones are dropped first. */
function irredundant(bdd: Bdd, cubes: readonly Cube[], lower: Edge): Cube[] {
  const edges = cubes.map((cube) =>
    cube.reduce(
      (product, literal) => bdd.and(product, bdd.variable(literal >> 1) ^ (literal & 1)),
      1,
    ),
  );
  const leftByLater = edges.map(() => lower);
  for (let at = cubes.length - 1; at > 0; at--) {
    leftByLater[at - 1] = bdd.and(leftByLater[at], edges[at] ^ 1);
  }
  let kept = 0;
  return cubes.filter((_, at) => {
    const isNeeded = bdd.and(bdd.and(edges[at], leftByLater[at]), kept ^ 1) !== 0;
    if (isNeeded) kept = bdd.or(kept, edges[at]);
    return isNeeded;
  });
}

/**
 * Espresso's expand and irredundant steps, on all outputs together. A cube grows as far as all its
 * outputs allow, is offered to every output that holds it, and stays where it is needed.
 */
export function shareCubes(
  bdd: Bdd,
  sums: readonly Cube[][],
  intervals: readonly Interval[],
): Cube[][] {
  const containment = new Containment(bdd);
  const frequency = new Int32Array(2 * bdd.order.length);
  for (const literal of sums.flat(2)) frequency[literal]++;
  const expand = (cube: Cube, outputs: readonly number[]): Cube =>
    cube
      .toSorted((left, right) => frequency[left] - frequency[right])
      .reduce((current, literal) => {
        const wider = current.filter((other) => other !== literal);
        const fits = outputs.every((output) => containment.holds(wider, intervals[output].upper));
        return fits ? wider : current;
      }, cube);

  const expanded = usersOfCubes(sums).map(({ cube, outputs }) => expand(cube, outputs));
  const distinct = usersOfCubes([expanded]).map(({ cube }) => cube);
  const offers = intervals.map(({ upper }) =>
    distinct.filter((cube) => containment.holds(cube, upper)),
  );
  const takers = new Map(usersOfCubes(offers).map(({ cube, outputs }) => [cube, outputs.length]));
  const worth = (cube: Cube): number => (takers.get(cube) ?? 0) / 2 ** cube.length;
  return offers.map((cubes, output) =>
    irredundant(
      bdd,
      cubes.sort((left, right) => worth(left) - worth(right)),
      intervals[output].lower,
    ),
  );
}

/** Each different cube, with the sums that it is in. */
export function usersOfCubes(sums: readonly Cube[][]): { cube: Cube; outputs: number[] }[] {
  const entries = new Map<string, { cube: Cube; outputs: number[] }>();
  sums.forEach((cubes, output) => {
    for (const cube of cubes) {
      const key = cube.toSorted((left, right) => left - right).join();
      const entry = entries.get(key) ?? { cube, outputs: [] };
      entries.set(key, entry);
      entry.outputs.push(output);
    }
  });
  return [...entries.values()];
}
