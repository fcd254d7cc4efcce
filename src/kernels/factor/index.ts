// Turns truth tables and sums of products into graphs. The hosts are in src/factor, with
// src/logic/isop.ts and src/moves/greedy.ts. Each function is a whole job.
import { Graph } from "../graph";
import { Run } from "../pile";
import { Table } from "../truth-table";
import { buildByLiterals, prepareFactoring } from "./by-literals";
import { Style, builderInputs, decompose } from "./decompose";
import { extractGraph } from "./extract";
import { addTerm, extractDivisors, prepareExtraction, startExtraction } from "./fast-extract";
import { isop } from "./isop";
import { buildFactored } from "./quick-factor";
import { builder, openWorkshop, scratch, startGraph } from "./workshop";

export * from "../exchange";

const USUAL_GATES = 32;

function prepare(inputCount: i32): void {
  openWorkshop();
  prepareExtraction();
  prepareFactoring();
  startGraph(inputCount, USUAL_GATES);
}

function finishWith(output: i32): Graph {
  const outputs = new StaticArray<i32>(1);
  outputs[0] = output;
  return builder.finish(outputs);
}

/** The host's tables have 32-bit words, and one of a single word must fill a wider one. */
function tableOf(words: StaticArray<u32>): Table {
  const table = changetype<Table>(scratch.take(4 * words.length + 4));
  for (let word = 0; word < words.length; word += 2) {
    table[word >> 1] = u64(words[word]) | (u64(words[min(word + 1, words.length - 1)]) << 32);
  }
  return table;
}

/** Null if there are too many. */
export function primeCubes(
  lower: StaticArray<u32>,
  upper: StaticArray<u32>,
  variables: i32,
  maxCubes: i32,
): StaticArray<i32> | null {
  prepare(0);
  const found = isop(tableOf(lower), tableOf(upper), 0, variables, maxCubes);
  if (!found) return null;
  const cubes = new StaticArray<i32>(found.length);
  for (let index = 0; index < found.length; index++) cubes[index] = found[index];
  return cubes;
}

export function factorTable(table: StaticArray<u32>, variables: i32): Graph {
  prepare(variables);
  return finishWith(buildFactored(tableOf(table), builderInputs(), i32.MAX_VALUE));
}

export function decomposeTable(table: StaticArray<u32>, variables: i32, style: i32): Graph {
  prepare(variables);
  return finishWith(decompose(tableOf(table), style as Style));
}

/**
 * A graph with an output per sum. `text` has for each sum the number of its products, and for each
 * of those its length and its literals. Products are compared only within pieces of a sum.
 */
export function factorSums(
  inputCount: i32,
  sumCount: i32,
  text: StaticArray<i32>,
  sumsByXor: bool,
  pieceSize: i32,
  maxWork: f64,
): Graph {
  prepare(inputCount);
  startExtraction(sumsByXor, maxWork);
  const piecesOfSums = new StaticArray<Run>(sumCount);
  for (let sum = 0, at = 0; sum < sumCount; sum++) {
    const products = text[at++];
    const pieces = scratch.run(products / pieceSize + 1);
    piecesOfSums[sum] = pieces;
    for (let product = 0; product < products; product++) {
      if (product % pieceSize === 0) {
        pieces.push(changetype<i32>(scratch.run(min(pieceSize, products - product))));
      }
      const literals = scratch.run(text[at]);
      for (let left = text[at++]; left > 0; left--) literals.push(text[at++]);
      addTerm(changetype<Run>(pieces[pieces.length - 1]), literals);
    }
  }
  extractDivisors();
  const outputs = new StaticArray<i32>(sumCount);
  for (let sum = 0; sum < sumCount; sum++) {
    outputs[sum] = buildByLiterals(joined(piecesOfSums[sum]), sumsByXor);
  }
  return builder.finish(outputs);
}

function joined(pieces: Run): Run {
  let length = 0;
  for (let piece = 0; piece < pieces.length; piece++) {
    length += changetype<Run>(pieces[piece]).length;
  }
  const all = scratch.run(length);
  for (let piece = 0; piece < pieces.length; piece++) {
    const terms = changetype<Run>(pieces[piece]);
    for (let index = 0; index < terms.length; index++) all.push(terms[index]);
  }
  return all;
}

export function extract(graph: Graph): Graph {
  prepare(0);
  return extractGraph(graph);
}
