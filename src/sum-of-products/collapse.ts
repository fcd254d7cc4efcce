// Any body as a cover that a PLA can hold: an OR or XOR of products, with no inverted output.
import { range } from "../base/arrays.js";
import { LimitError, unlessTooLarge } from "../base/errors.js";
import { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import type { Body } from "../ir/design.js";
import { toBdds } from "../ir/to-bdd.js";
import { toGraph } from "../ir/to-graph.js";
import type { Bdd, Edge } from "../logic/bdd.js";

const MAX_BDD_NODES = 2_000_000;
const MAX_CUBES = 500_000;
const LONG_COVER = 3_000;
/** The expansion recurses once per input of an output. */
const MAX_SUPPORT = 2_000;

export const addsByXor = ({ form }: Cover): boolean => form === "xor" || form === "dual";

export function toPlaCover(body: Body): Cover {
  return body.kind === "cover" && addsByXor(body) ? plainEsop(body) : toOrCover(body);
}

export function toOrCover(body: Body): Cover {
  if (body.kind === "cover" && !addsByXor(body) && !body.inverted.includes(1)) return body;
  const cover = unlessTooLarge(() => collapse(body));
  if (cover) return cover;
  throw new LimitError(
    `as a PLA this design passes the limit of ${MAX_CUBES} cubes, ${MAX_SUPPORT} inputs to an ` +
      `output or ${MAX_BDD_NODES} BDD nodes: write a multi-level format`,
  );
}

/** The XNOR of sums is 1 XOR the products of the opposite literals, and a complement is XOR 1. */
function plainEsop(cover: Cover): Cover {
  const isDual = Number(cover.form === "dual");
  const constant = cover.inverted.map((inverted) => inverted ^ isDual);
  if (!isDual && !constant.includes(1)) return cover;
  const builder = new CoverBuilder(cover.inputCount, cover.outputCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const literals = cubeLiterals(cover, cube).map((literal) => literal ^ isDual);
    if (literals.length > 0) builder.addLiterals(literals, cubeOutputs(cover, cube));
    else for (const output of cubeOutputs(cover, cube)) constant[output] ^= 1;
  }
  const ones = range(cover.outputCount).filter((output) => constant[output]);
  if (ones.length > 0) builder.addLiterals([], ones);
  return builder.finish("xor");
}

/** Minimising takes time with the square of the terms, and a long table often collapses to few. */
export function shortened(cover: Cover): Cover {
  if (cover.cubeCount < LONG_COVER) return cover;
  return unlessTooLarge(() => collapse(cover, cover.cubeCount - 1)) ?? cover;
}

function collapse(body: Body, maxCubes = MAX_CUBES): Cover {
  const { bdd, outputs } = toBdds(toGraph(body), MAX_BDD_NODES);
  const cubes = new Map<string, { literals: number[]; users: number[] }>();
  outputs.forEach((root, output) => {
    irredundantCubes(bdd, root, (literals) => {
      const cube = cubes.get(literals.join()) ?? { literals: [...literals], users: [] };
      cube.users.push(output);
      if (cubes.set(literals.join(), cube).size > maxCubes) throw new LimitError("too many cubes");
    });
  });
  const builder = new CoverBuilder(body.inputCount, outputs.length);
  for (const { literals, users } of cubes.values()) builder.addLiterals(literals, users);
  return builder.finish("or");
}

/** Minato and Morreale's expansion. `cover` returns the function of the cubes it has emitted. */
function irredundantCubes(bdd: Bdd, root: Edge, emit: (literals: readonly number[]) => void): void {
  const literals: number[] = [];
  const cover = (lower: Edge, upper: Edge, depth: number): Edge => {
    if (lower === 0) return 0;
    if (upper === 1) {
      emit(literals);
      return 1;
    }
    if (depth > MAX_SUPPORT) throw new LimitError("too many inputs");
    const level = Math.min(bdd.level(lower), bdd.level(upper));
    const variable = bdd.order[level];
    const [[lower0, lower1], [upper0, upper1]] = [lower, upper].map((edge) =>
      bdd.level(edge) === level ? [bdd.low(edge), bdd.high(edge)] : [edge, edge],
    );
    const under = (literal: number, needed: Edge, allowed: Edge): Edge => {
      literals.push(literal);
      const covered = cover(needed, allowed, depth + 1);
      literals.pop();
      return covered;
    };
    const low = under(2 * variable + 1, bdd.and(lower0, upper1 ^ 1), upper0);
    const high = under(2 * variable, bdd.and(lower1, upper0 ^ 1), upper1);
    const rest = bdd.or(bdd.and(lower0, low ^ 1), bdd.and(lower1, high ^ 1));
    const shared = cover(rest, bdd.and(upper0, upper1), depth + 1);
    return bdd.or(shared, bdd.ite(bdd.variable(variable), high, low));
  };
  cover(root, root, 0);
}
