// Suprun's method, as given by Butler, Dueck, Shmerko and Yanushkevich (2000), extended to several
// outputs and to digit 2. For a symmetric function only the number of each digit matters.
import { range } from "../../base/arrays.js";
import type { Edge } from "../../logic/bdd.js";
import type { Diagram } from "../boolean-function.js";
import type { Counted } from "../convert.js";
import { BOTH, COMPLEMENTED, type Radix } from "../forms/form.js";
import { better } from "./optimum.js";

/** The work grows as n^3 for fixed polarity and as n^5 for mixed. */
const MAX_INPUTS: Record<Radix, number> = { 2: 400, 3: 56 };

/** The best polarity, if every output is symmetric in all the inputs. */
export function symmetricOptimum(diagram: Diagram, radix: Radix): Counted | undefined {
  const inputCount = diagram.bdd.order.length;
  if (inputCount > MAX_INPUTS[radix]) return undefined;
  const vectors: number[][] = [];
  for (const output of diagram.outputs) {
    const vector = valueVector(diagram, output);
    if (!vector) return undefined;
    vectors.push(vector);
  }
  const [users, choose] = [usersOfCells(vectors, inputCount), binomials(inputCount)];
  let best: Counted | undefined;
  for (let both = 0; both <= (radix === 3 ? inputCount : 0); both++) {
    for (let complemented = 0; complemented + both <= inputCount; complemented++) {
      best = better(best, countAt(users, choose, complemented, both));
    }
  }
  return best;
}

/** The output's value by the number of inputs at 1, if that is all it depends on. */
function valueVector({ bdd }: Diagram, output: Edge): number[] | undefined {
  let byOnes = [output];
  for (let level = 0; level < bdd.order.length; level++) {
    const lows = byOnes.map((edge) => (bdd.level(edge) === level ? bdd.low(edge) : edge));
    const highs = byOnes.map((edge) => (bdd.level(edge) === level ? bdd.high(edge) : edge));
    if (lows.some((low, ones) => ones > 0 && low !== highs[ones - 1])) return undefined;
    byOnes = [lows[0], ...highs];
  }
  return byOnes;
}

/** The transeunt triangles of all outputs, added up: each row XORs neighbours in the one above. */
function usersOfCells(vectors: readonly number[][], inputCount: number): bigint[][] {
  let rows = vectors;
  return range(inputCount + 1).map((depth) => {
    const users = range(inputCount + 1 - depth).map((cell) =>
      BigInt(rows.reduce((sum, row) => sum + row[cell], 0)),
    );
    rows = rows.map((row) => row.slice(1).map((value, cell) => value ^ row[cell]));
    return users;
  });
}

function binomials(most: number): bigint[][] {
  const rows = [[1n]];
  for (let row = 0; row < most; row++) {
    rows.push([...rows[row], 0n].map((value, place) => value + (rows[row][place - 1] ?? 0n)));
  }
  return rows;
}

function countAt(
  users: bigint[][],
  choose: bigint[][],
  complemented: number,
  both: number,
): Counted {
  const inputCount = users.length - 1;
  const plain = inputCount - complemented - both;
  let [terms, literals] = [0n, 0n];
  for (let negative = 0; negative <= complemented; negative++) {
    for (let positive = 0; positive <= plain; positive++) {
      const ways = choose[complemented][negative] * choose[plain][positive];
      const length = BigInt(negative + positive + both);
      for (let ones = 0; ones <= both; ones++) {
        const outputs = users[negative + positive][complemented - negative + ones];
        if (outputs === 0n) continue;
        const alike = ways * choose[both][ones];
        terms += alike;
        literals += alike * length * outputs;
      }
    }
  }
  const polarity = new Uint8Array(inputCount)
    .fill(COMPLEMENTED, plain)
    .fill(BOTH, plain + complemented);
  return { polarity, terms, literals };
}
