import { expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { gateCount } from "../../src/ir/graph.js";
import { buildMiter } from "../../src/verify/miter.js";
import { piecesOf, runRoundInPieces } from "../../src/verify/pieces.js";
import { WorkerPool } from "../../src/work/pool.js";
import { evaluate } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { build, disguise, flipAt, multiplier, randomAssignment } from "./circuits.js";

const PIECE_GATES = 300;

/** The graphs side by side, the last on the first inputs. */
function sideBySide(graphs) {
  const inputCount = graphs.reduce((sum, graph) => sum + graph.inputCount, 0);
  return build(inputCount, (builder, inputs) =>
    graphs.flatMap((graph) => builder.append(graph, inputs.splice(-graph.inputCount))),
  );
}

function roundOn(left, right) {
  const miter = buildMiter(left, right);
  const pieces = piecesOf(miter, PIECE_GATES);
  expect(pieces.length).toBeGreaterThan(1);
  const obligation = { miter, round: 0, counterexamples: [], seed: 1 };
  return runRoundInPieces(obligation, pieces, new WorkerPool(1));
}

const blocks = range(4).map((seed) => randomGraph(seed, { inputs: 24, gates: 300, outputs: 12 }));
const copies = blocks.map((block, seed) => disguise(block, seed));

it("pieces of equal designs are proved", async () => {
  expect(await roundOn(sideBySide(blocks), sideBySide(copies))).toEqual({ status: "proved" });
});

it.each(range(4))("one wrong minterm in block %i refutes the whole", async (spoilt) => {
  const left = sideBySide(blocks);
  const right = sideBySide(copies.with(spoilt, flipAt(copies[spoilt], randomAssignment(1, 24))));
  const { inputs } = await roundOn(left, right);
  expect(evaluate(right, [...inputs])).not.toEqual(evaluate(left, [...inputs]));
});

it("a piece that stays open keeps its claims, on the inputs of the whole", async () => {
  // Without its low bits, no engine settles a product in one round.
  const [product, swapped] = [false, true].map((swaps) => {
    const whole = multiplier(14, swaps);
    return build(28, (builder) => builder.append(whole).slice(13, 14));
  });
  const left = sideBySide([product, ...blocks]);
  const { rest } = await roundOn(left, sideBySide([swapped, ...copies]));
  expect(rest.miter.outputs).toHaveLength(2);
  for (const seed of range(20)) {
    const assignment = randomAssignment(seed, left.inputCount);
    const [bit] = evaluate(left, assignment);
    expect(evaluate(rest.miter, assignment)).toEqual([bit, bit]);
  }
});

it("claims that share most of their logic stay together", () => {
  const miter = buildMiter(multiplier(12), disguise(multiplier(12), 1));
  expect(piecesOf(miter, PIECE_GATES)).toBeUndefined();
});

it("a product that a cut goes through is still proved by algebra", async () => {
  const [left, right] = [multiplier(14), multiplier(14, true)].map((product) =>
    sideBySide([product, product, product]),
  );
  const miter = buildMiter(left, right);
  const pieces = piecesOf(miter, gateCount(miter) / 2);
  expect(pieces).toHaveLength(2);
  const obligation = { miter, round: 0, counterexamples: [], seed: 1 };
  expect(await runRoundInPieces(obligation, pieces, new WorkerPool(1))).toEqual({
    status: "proved",
  });
});
