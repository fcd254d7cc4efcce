// A large miter as several small ones. Workers can share those, and each counterexample is then
// simulated on one piece only, so the time of a proof grows with its size and not with the square.
import { range } from "../base/arrays.js";
import { RegionCutter, type Region } from "../graph/region.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, translate } from "../ir/graph.js";
import { popcount } from "../logic/bits.js";
import type { WorkerPool } from "../work/pool.js";
import type { Miter } from "./miter.js";
import roundTask from "./proof-round.worker.js";
import { roundByWords, type Obligation, type RoundResult } from "./round.js";
import type { Cube } from "./sweeping/signatures.js";

const USUAL_PIECE_GATES = 30_000;
/** A node's pieces are the bits of one word. */
const MAX_PIECES = 32;
/** Logic that several pieces need is proved in each. They may hold this many times the gates. */
const MAX_OVERLAP = 1.4;

/** Runs of claims with their logic, which hold each claim once. Nothing if they would share much. */
export function piecesOf(miter: Miter, usualGates = USUAL_PIECE_GATES): Region[] | undefined {
  const count = Math.min(MAX_PIECES, 2 * Math.round(gateCount(miter) / (2 * usualGates)));
  if (count === 0) return undefined;
  const pieceOfClaim = evenRuns(miter, count);
  const users = new Int32Array(nodeCount(miter));
  miter.outputs.forEach((output, index) => (users[output >> 1] |= 1 << pieceOfClaim[index >> 1]));
  let gates = 0;
  for (let node = users.length - 1; node >= firstGate(miter); node--) {
    users[miter.fanin0[node] >> 1] |= users[node];
    users[miter.fanin1[node] >> 1] |= users[node];
    gates += popcount(users[node]);
  }
  if (gates > MAX_OVERLAP * gateCount(miter)) return undefined;
  const outputs = range(count).map((): number[] => []);
  miter.outputs.forEach((_, index) => outputs[pieceOfClaim[index >> 1]].push(index));
  const cutter = new RegionCutter(miter);
  const pieces = outputs.filter(({ length }) => length > 0);
  return pieces.length > 1 ? pieces.map((own) => cutter.outputCone(own)) : undefined;
}

/** Per claim, its run. Each run has about as many gates that no earlier claim needs. */
function evenRuns(miter: Miter, count: number): Int32Array {
  const claimCount = miter.outputs.length / 2;
  const firstClaim = new Int32Array(nodeCount(miter)).fill(claimCount - 1);
  const lower = (literal: number, claim: number): void => {
    firstClaim[literal >> 1] = Math.min(firstClaim[literal >> 1], claim);
  };
  miter.outputs.forEach((output, index) => lower(output, index >> 1));
  const newGates = new Int32Array(claimCount);
  for (let node = firstClaim.length - 1; node >= firstGate(miter); node--) {
    lower(miter.fanin0[node], firstClaim[node]);
    lower(miter.fanin1[node], firstClaim[node]);
    newGates[firstClaim[node]]++;
  }
  let before = 0;
  return newGates.map((gates) => {
    const middle = before + gates / 2;
    before += gates;
    return Math.min(count - 1, Math.floor((count * middle) / gateCount(miter)));
  });
}

/** One round on each piece. What they leave open is one miter again. */
export async function runRoundInPieces(
  obligation: Obligation,
  pieces: readonly Region[],
  pool: WorkerPool,
): Promise<RoundResult> {
  const { miter, round, seed } = obligation;
  const results = await pool.map(
    roundTask,
    pieces.map(({ graph }) => ({ ...obligation, miter: graph, counterexamples: [] })),
  );
  const builder = new GraphBuilder(miter.inputCount);
  const claims: number[][] = [];
  const counterexamples: Cube[] = [];
  for (const [piece, result] of results.entries()) {
    const { leaves } = pieces[piece];
    if (result.status === "refuted") {
      const inputs = new Uint8Array(miter.inputCount);
      leaves.forEach((leaf, input) => (inputs[leaf - 1] = result.inputs[input]));
      return { status: "refuted", inputs };
    }
    if (result.status === "proved") continue;
    const image = Int32Array.from([0, ...leaves], (leaf) => 2 * leaf);
    claims.push(builder.append(result.rest.miter, image.subarray(1)));
    for (const cube of result.rest.counterexamples)
      counterexamples.push(cube.map((literal) => translate(image, literal)));
  }
  if (claims.length === 0) return { status: "proved" };
  // A cut may have gone through a word, which algebra needs whole.
  const byWords = await roundByWords(obligation);
  const rest = { miter: builder.finish(claims.flat()), round: round + 1, counterexamples, seed };
  return byWords ?? { status: "open", rest };
}
