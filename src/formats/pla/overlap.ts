import { range } from "../../base/arrays.js";
import { inputWords, outputWords, type Cover } from "../../ir/cover.js";
import { getBit } from "../../logic/bits.js";

/** Below this many pairs, trying them all is cheaper than splitting. */
const FEW_PAIRS = 1024;

/**
 * A cube of each cover that share a minterm and an output, if there are any. Both lists are split
 * on each input that parts them well, so a table of minterms takes about linear time.
 */
export function findOverlap(left: Cover, right: Cover): [number, number] | undefined {
  const pending = [{ lefts: range(left.cubeCount), rights: range(right.cubeCount), input: 0 }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { lefts, rights, input } = task;
    const pairs = lefts.length * rights.length;
    if (pairs <= FEW_PAIRS || input === left.inputCount) {
      for (const cube of lefts) {
        const other = rights.find((candidate) => overlap(left, cube, right, candidate));
        if (other !== undefined) return [cube, other];
      }
      continue;
    }
    const halves = [0, 1].map((value) => ({
      lefts: lefts.filter((cube) => allows(left, cube, input, value)),
      rights: rights.filter((cube) => allows(right, cube, input, value)),
      input: input + 1,
    }));
    const pairsLeft = halves.reduce((sum, half) => sum + half.lefts.length * half.rights.length, 0);
    pending.push(...(pairsLeft < pairs ? halves : [{ ...task, input: input + 1 }]));
  }
  return undefined;
}

function allows(cover: Cover, cube: number, input: number, value: number): boolean {
  const offset = cube * inputWords(cover);
  return !getBit(cover.care, input, offset) || getBit(cover.value, input, offset) === value;
}

function overlap(left: Cover, cube: number, right: Cover, other: number): boolean {
  const [perCube, perUses] = [inputWords(left), outputWords(left)];
  for (let word = 0; word < perCube; word++) {
    const [here, there] = [cube * perCube + word, other * perCube + word];
    if (left.care[here] & right.care[there] & (left.value[here] ^ right.value[there])) return false;
  }
  for (let word = 0; word < perUses; word++) {
    if (left.uses[cube * perUses + word] & right.uses[other * perUses + word]) return true;
  }
  return false;
}
