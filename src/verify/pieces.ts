// A large miter as several small ones. Workers can share those, and each counterexample is then
// simulated on one piece only, so the time of a proof grows with its size and not with the square.
import { outputRuns } from "../graph/output-runs.js";
import { RegionCutter, type Region } from "../graph/region.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { translate } from "../ir/graph.js";
import type { WorkerPool } from "../work/pool.js";
import type { Miter } from "./miter.js";
import roundTask from "./proof-round.worker.js";
import { roundByWords, type Obligation, type RoundResult } from "./round.js";
import type { Cube } from "./sweeping/signatures.js";

const USUAL_PIECE_GATES = 30_000;

/** Runs of claims with their logic, which hold each claim once. Nothing if they would share much. */
export function piecesOf(miter: Miter, usualGates = USUAL_PIECE_GATES): Region[] | undefined {
  const runs = outputRuns(miter, 2, usualGates);
  if (!runs) return undefined;
  const cutter = new RegionCutter(miter);
  return runs.map((run) => cutter.outputCone(run));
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
