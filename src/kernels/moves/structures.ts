// The stored structures for functions of four inputs, by NPN class: up to the order and phases of
// the inputs, and the phase of the output. A function is a 16-bit truth table.
import { GraphBuilder } from "../graph";
import { Run } from "../pile";
import { VARIABLE_WORDS, cofactorWord, swapVariables } from "../truth-table";
import { CLASS_STRUCTURES, CLASS_TABLES } from "./structures.generated";

export const INPUTS = 4;
export const MAX_FOREST_SIZE = 512;
const TABLE_MASK = 0xffff;

// A form is a function in terms of its class, packed into one number.
const BITS_PER_INPUT = 3;
const OUTPUT_PHASE_SHIFT = INPUTS * BITS_PER_INPUT;
const CLASS_SHIFT = OUTPUT_PHASE_SHIFT + 1;
const PLAIN_WIRING = 0o6420;

/** Per table. No form is 0, as a wiring names four different variables. */
const forms = memory.data(4 * (TABLE_MASK + 1));

export function formOf(table: u64): i32 {
  const address = forms + 4 * usize(table & TABLE_MASK);
  if (load<i32>(address) === 0) listForms();
  return load<i32>(address);
}

/** What feeds an input of the class: twice the function's variable, plus 1 if it is negated. */
export function sourceOf(form: i32, input: i32): i32 {
  return (form >> (BITS_PER_INPUT * input)) & 7;
}

export function outputPhaseOf(form: i32): i32 {
  return (form >> OUTPUT_PHASE_SHIFT) & 1;
}

function listForms(): void {
  for (let index = 0; index < CLASS_TABLES.length; index++) {
    const table = u64(CLASS_TABLES[index]) * 0x1_0001_0001_0001;
    listOrders(table, (index << CLASS_SHIFT) | PLAIN_WIRING, 0);
  }
}

/** Every order of the variables from `first` on, in every phase. */
function listOrders(table: u64, form: i32, first: i32): void {
  if (first === INPUTS) return listPhases(table, form);
  listOrders(table, form, first + 1);
  for (let other = first + 1; other < INPUTS; other++) {
    const change = 2 * (first ^ other);
    const swapped = rewired(form, first, change) ^ rewired(form, other, change) ^ form;
    listOrders(swapVariables(table, first, other), swapped, first + 1);
  }
}

/** In the order of a Gray code. */
function listPhases(table: u64, form: i32): void {
  for (let step = 1; step <= 1 << INPUTS; step++) {
    const plain = forms + 4 * usize(table & TABLE_MASK);
    const inverse = forms + 4 * usize(~table & TABLE_MASK);
    if (load<i32>(plain) === 0) store<i32>(plain, form);
    if (load<i32>(inverse) === 0) store<i32>(inverse, form | (1 << OUTPUT_PHASE_SHIFT));
    const variable = min(ctz(step), INPUTS - 1);
    const ones = VARIABLE_WORDS[variable];
    table = (cofactorWord(table, variable, 0) & ones) | (cofactorWord(table, variable, 1) & ~ones);
    form = rewired(form, variable, 1);
  }
}

/** The form with some bits changed in the source that names this variable. */
function rewired(form: i32, variable: i32, change: i32): i32 {
  let input = 0;
  while (sourceOf(form, input) >> 1 !== variable) input++;
  return form ^ (change << (BITS_PER_INPUT * input));
}

/** The structures of one class, with each gate once, so that it is looked up only once per cut. */
@unmanaged
export class Forest {
  /** Per step: its left literal, its right literal times 2^10, and its kind times 2^20. */
  gates: Run;
  /** By rising size, the address of each structure's run: its output literal, then its steps. */
  structures: Run;
  /** Per step, the address of the run of gates whose deeper fan-in it is. */
  readers: Run;

  @inline
  left(step: i32): i32 {
    return this.gates[step] & 0x3ff;
  }

  @inline
  right(step: i32): i32 {
    return (this.gates[step] >> 10) & 0x3ff;
  }

  @inline
  kind(step: i32): i32 {
    return this.gates[step] >> 20;
  }
}

// Forests outlive the heap, so they have memory of their own.
const STORE_BYTES = 1 << 20;
const forestStore = memory.data(STORE_BYTES);
let storeUsed = 0;
const forests = memory.data(4 * 256);

function storedRun(room: i32): Run {
  const run = changetype<Run>(forestStore + storeUsed);
  storeUsed += 4 * (room + 1);
  assert(storeUsed <= STORE_BYTES, "the forests do not fit");
  return run;
}

export function forestOf(form: i32): Forest {
  const index = form >> CLASS_SHIFT;
  if (load<usize>(forests + 4 * index) === 0) {
    const forest = plant(CLASS_STRUCTURES[index].split(" "));
    store<i32>(forests + 4 * index, changetype<i32>(forest));
  }
  return changetype<Forest>(load<usize>(forests + 4 * index));
}

/** The letters a to z and then A to Z stand for the literals from 0 up. */
function literalAt(word: string, index: i32): i32 {
  const code = word.charCodeAt(index);
  return code >= 97 ? code - 97 : code - 65 + 26;
}

function plant(words: string[]): Forest {
  const forest = changetype<Forest>(changetype<usize>(storedRun(offsetof<Forest>() / 4)));
  const builder = new GraphBuilder().start(INPUTS, MAX_FOREST_SIZE / 4);
  const image = new StaticArray<i32>(32);
  for (let step = 0; step <= INPUTS; step++) image[step] = 2 * step;
  forest.structures = storedRun(words.length);
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const structure = storedRun(1 + (word.length >> 1));
    structure.push(0);
    for (let at = 0; at + 1 < word.length; at += 2) {
      const left = literalAt(word, at);
      const right = literalAt(word, at + 1);
      const first = image[left >> 1] ^ (left & 1);
      const gate = builder.gate(i32(left > right), first, image[right >> 1] ^ (right & 1));
      image[INPUTS + 1 + (at >> 1)] = gate;
      structure.push(gate >> 1);
    }
    const output = literalAt(word, word.length - 1);
    structure[0] = image[output >> 1] ^ (output & 1);
    forest.structures.push(changetype<i32>(structure));
  }
  assert(builder.nodeCount <= MAX_FOREST_SIZE, "a forest is too large");
  forest.gates = storedRun(builder.nodeCount);
  for (let step = 0; step < builder.nodeCount; step++) {
    const kind = i32(builder.isXor[step]);
    forest.gates.push(builder.fanin0[step] | (builder.fanin1[step] << 10) | (kind << 20));
  }
  listReaders(forest);
  return forest;
}

function listReaders(forest: Forest): void {
  const size = forest.gates.length;
  const depths = new StaticArray<i32>(size);
  const deeper = new StaticArray<i32>(size);
  const counts = new StaticArray<i32>(size);
  for (let step = INPUTS + 1; step < size; step++) {
    const left = forest.left(step) >> 1;
    const right = forest.right(step) >> 1;
    deeper[step] = depths[left] > depths[right] ? left : right;
    depths[step] = depths[deeper[step]] + 1;
    counts[deeper[step]] += 1;
  }
  forest.readers = storedRun(size);
  for (let step = 0; step < size; step++) {
    forest.readers.push(changetype<i32>(storedRun(counts[step])));
    if (step > INPUTS) changetype<Run>(forest.readers[deeper[step]]).push(step);
  }
}
