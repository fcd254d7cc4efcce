// Exact search over truth tables. The last inputs are split off here, which bounds memory and gives
// the workers their tasks; the kernel sweeps the rest.
import { range } from "../../base/arrays.js";
import { isZero } from "../../logic/truth-table.js";
import type { WorkerPool } from "../../work/pool.js";
import type { BooleanFunction } from "../boolean-function.js";
import { countOf, type Counted } from "../convert.js";
import type { Radix } from "../forms/form.js";
import { TableForm } from "../forms/table-form.js";
import fixedSweep from "./fixed-sweep.worker.js";
import mixedSweep from "./mixed-sweep.worker.js";
import { FREE, better, digitsOf, type Restriction } from "./optimum.js";
import { MIN_SWEEP_INPUTS, addCounts, tiesAt, type Subfunctions } from "./sweep-kernel.js";
import { BRANCHES } from "./ternary-diagram.js";

/** Less work than this is done before threads would have started. */
const PARALLEL_WORK = 2e8;
const TASKS_PER_WAVE = 32;
const WAVE_WORDS = 1 << 24;
/** How much work may go into comparing tied polarities by their literals. */
const TIE_WORK = 1e9;

export interface SweepControl {
  readonly pool: WorkerPool;
  /** Called between waves of tasks; `false` ends the sweep without a result. */
  proceed(fraction: number): boolean;
}

/** How many inputs a task leaves to the kernel. */
function taskInputs(inputCount: number, radix: Radix): number {
  const wanted =
    radix === 2
      ? Math.max(18, Math.min(20, inputCount - 3))
      : Math.max(13, Math.min(15, inputCount - 5));
  return Math.min(inputCount, wanted);
}

/** The work of a whole sweep, or Infinity if the function does not fit the kernel. */
export function sweepWork(
  source: BooleanFunction,
  radix: Radix,
  restrictions: readonly Restriction[],
): number {
  const free = freeInputs(restrictions[0]);
  if (free < MIN_SWEEP_INPUTS || source.outputCount === 0) return Infinity;
  const planes = Math.ceil(source.outputCount / 8);
  const summed = 2 ** (source.inputCount - (radix === 2 ? free : taskInputs(free, radix)));
  const perCell = 0.04 * planes * summed + (radix === 2 ? 0 : 1.5 * Math.ceil(summed / 32));
  return source.tableWork + restrictions.length * 3 ** free * perCell;
}

export async function sweepOptimum(
  source: BooleanFunction,
  radix: Radix,
  restrictions: readonly Restriction[],
  control: SweepControl,
): Promise<Counted | undefined> {
  const pool = control.pool.sharedIf(sweepWork(source, radix, restrictions) >= PARALLEL_WORK);
  const form = TableForm.ofTables(source.tables(), source.inputCount);
  const minima = new Minima();
  for (const [done, restriction] of restrictions.entries()) {
    const free = freeInputs(restriction);
    const digits = Array.from(restriction.subarray(free));
    const proceed = (fraction: number): boolean =>
      control.proceed((done + fraction) / restrictions.length);
    const part = {
      tables: underDigits([form.bits], digits),
      inputCount: free,
      outputCount: source.outputCount,
    };
    const sweep = radix === 2 ? sweepFixed : sweepMixed;
    if (!(await sweep(part, digits, minima, { pool, proceed }))) return undefined;
  }
  const affordable = Math.ceil(TIE_WORK / (source.inputCount * form.passWork()));
  return minima.polarities
    .slice(0, affordable)
    .reduce<Counted | undefined>(
      (best, polarity) => better(best, countOf(form.setPolarity(polarity))),
      undefined,
    );
}

/** The polarities that share the fewest terms so far. */
class Minima {
  terms = Infinity;
  polarities: Uint8Array[] = [];

  offer(terms: number, polarities: number[][]): void {
    if (terms > this.terms) return;
    if (terms < this.terms) [this.terms, this.polarities] = [terms, []];
    for (const digits of polarities) this.polarities.push(Uint8Array.from(digits));
  }
}

function freeInputs(restriction: Restriction): number {
  return restriction.lastIndexOf(FREE) + 1;
}

/** f0, f1 or f0 ^ f1 of the last input. */
function cofactorOf(table: Uint32Array, which: number): Uint32Array {
  const half = table.length / 2;
  if (which < 2) return table.subarray(which * half, (which + 1) * half);
  const difference = table.slice(half);
  for (let word = 0; word < half; word++) difference[word] ^= table[word];
  return difference;
}

/** The non-empty subfunctions whose terms make up the form, once the last inputs have these digits. */
function underDigits(tables: readonly Uint32Array[], digits: readonly number[]): Uint32Array[] {
  return digits.reduceRight(
    (parts, digit) =>
      parts
        .flatMap((part) => BRANCHES[digit].map((which) => cofactorOf(part, which)))
        .filter((part) => !isZero(part)),
    [...tables],
  );
}

/** Runs the items in waves, and says whether it got to the end. */
async function inWaves<Item>(
  items: readonly Item[],
  wordsEach: number,
  control: SweepControl,
  runWave: (wave: Item[]) => Promise<void>,
): Promise<boolean> {
  const { threads } = control.pool;
  const size = threads * Math.ceil(Math.min(TASKS_PER_WAVE, WAVE_WORDS / wordsEach) / threads);
  for (let first = 0; first < items.length; first += size) {
    if (!control.proceed(first / items.length)) return false;
    await runWave(items.slice(first, first + size));
  }
  return true;
}

/** A task is one of the 3^k subfunctions of the top inputs. It counts towards several polarities. */
async function sweepFixed(
  { tables, inputCount, outputCount }: Subfunctions,
  lastDigits: readonly number[],
  minima: Minima,
  control: SweepControl,
): Promise<boolean> {
  const inner = taskInputs(inputCount, 2);
  const top = inputCount - inner;
  const total = new Uint32Array(2 ** inputCount);
  const cells = tables.flatMap((table) =>
    range(3 ** top).map((cell) => ({ table, path: digitsOf(cell, top, 3) })),
  );
  const finished = await inWaves(
    cells,
    2 ** inner * (1 + outputCount / 32),
    control,
    async (wave) => {
      const tasks = wave
        .map(({ table, path }) => ({ path, table: path.reduceRight(cofactorOf, table).slice() }))
        .filter(({ table }) => !isZero(table));
      const inputs = tasks.map(({ table }) => ({
        tables: [table],
        inputCount: inner,
        outputCount,
      }));
      (await control.pool.map(fixedSweep, inputs)).forEach((counts, task) => {
        for (let polarity = 0; polarity < 2 ** top; polarity++) {
          const counted = tasks[task].path.every(
            (which, input) => which === 2 || which === ((polarity >> input) & 1),
          );
          if (counted) addCounts(total.subarray(polarity * counts.length), counts);
        }
      });
    },
  );
  let least = total[0];
  for (let index = 1; index < total.length; index++) least = Math.min(least, total[index]);
  minima.offer(
    least,
    tiesAt(total, least).map((tie) => [...digitsOf(tie, inputCount, 2), ...lastDigits]),
  );
  return finished;
}

/** A task is one polarity of the top inputs. It adds up 2^k subfunctions and keeps only the minima. */
function sweepMixed(
  { tables, inputCount, outputCount }: Subfunctions,
  lastDigits: readonly number[],
  minima: Minima,
  control: SweepControl,
): Promise<boolean> {
  const inner = taskInputs(inputCount, 3);
  const top = inputCount - inner;
  const empty = new Uint32Array((2 ** inner / 32) * outputCount);
  const polarities = range(3 ** top).map((polarity) => digitsOf(polarity, top, 3));
  return inWaves(polarities, (empty.length * tables.length) << top, control, async (wave) => {
    const inputs = wave.map((digits) => {
      // A view would take its whole buffer along to the worker.
      const parts = underDigits(tables, digits).map((part) => part.slice());
      return {
        tables: parts.length > 0 ? parts : [empty],
        inputCount: inner,
        outputCount,
        bound: minima.terms,
      };
    });
    (await control.pool.map(mixedSweep, inputs)).forEach(({ least, ties }, task) => {
      minima.offer(
        least,
        ties.map((tie) => [...digitsOf(tie, inner, 3), ...wave[task], ...lastDigits]),
      );
    });
  });
}
