// The truth tables of the window's steps over its leaves, each computed when first asked for.
import { FALSE, XOR } from "../graph";
import { List } from "../list";
import { Pile } from "../pile";
import { Table, variableWord, wordsFor } from "../truth-table";
import { leafCount, recipe } from "./window";

const VECTOR_BYTES: usize = 16;

/** Of the present window's tables. It is a whole number of vectors. */
export let tableBytes: usize = 0;
let roomPerTable: usize = 0;
let storage!: Pile;
/** The tables of the constant and of the variables, at their longest. */
let leafTables!: StaticArray<usize>;
// These two are indexed by step.
let addresses!: List<usize>;
let isKnown!: List<bool>;

function bytesFor(variables: i32): usize {
  return max(VECTOR_BYTES, usize(8 * wordsFor(variables)));
}

/** To be called after the heap has been cleared. */
export function startTables(maxLeaves: i32): void {
  roomPerTable = bytesFor(maxLeaves);
  storage = new Pile();
  addresses = new List<usize>();
  isKnown = new List<bool>();
  leafTables = new StaticArray<usize>(maxLeaves + 1);
  for (let step = 0; step <= maxLeaves; step++) {
    const table = changetype<Table>((leafTables[step] = storage.take(roomPerTable)));
    for (let word = 0; word < i32(roomPerTable >> 3); word++) {
      table[word] = step === 0 ? 0 : variableWord(step - 1, word);
    }
  }
}

/** To be called for each new window. */
export function resetTables(): void {
  tableBytes = bytesFor(leafCount);
  forgetFrom(0);
}

/** To be called when the steps from this one on have been written over. */
export function forgetFrom(step: i32): void {
  isKnown.length = min(isKnown.length, step);
}

/** The table of a literal's step, whatever the literal's phase. */
export function tableOf(literal: i32): usize {
  coverSteps();
  return compute(literal >> 1);
}

/** Adds a step whose table is given, in 32-bit words that repeat as needed. */
export function addGiven(words: StaticArray<u32>, start: i32, count: i32): i32 {
  const literal = recipe.add(XOR, FALSE, FALSE);
  const table = tableOf(literal);
  for (let word = 0; word < i32(tableBytes >> 2); word++) {
    store<u32>(table + 4 * word, words[start + (word & (count - 1))]);
  }
  return literal;
}

function coverSteps(): void {
  while (addresses.length < recipe.size) addresses.push(storage.take(roomPerTable));
  let step = isKnown.length;
  if (step >= recipe.size) return;
  for (isKnown.resize(recipe.size); step < isKnown.length; step++) isKnown[step] = false;
}

/** Recursion is no deeper than the window, whose size its maker bounds. */
function compute(step: i32): usize {
  if (step <= leafCount) return leafTables[step];
  const table = addresses[step];
  if (isKnown[step]) return table;
  isKnown[step] = true;
  const left = compute(recipe.left(step) >> 1);
  const right = compute(recipe.right(step) >> 1);
  const leftMask = i32x4.splat(-(recipe.left(step) & 1));
  const rightMask = i32x4.splat(-(recipe.right(step) & 1));
  const isXor = recipe.kind(step) === XOR;
  for (let at: usize = 0, end = tableBytes; at < end; at += VECTOR_BYTES) {
    const first = v128.xor(v128.load(left + at), leftMask);
    const second = v128.xor(v128.load(right + at), rightMask);
    v128.store(table + at, isXor ? v128.xor(first, second) : v128.and(first, second));
  }
  return table;
}
