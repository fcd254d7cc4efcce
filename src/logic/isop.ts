import { fetchArray, sendArray, sharedKernel } from "../base/kernel.js";
import { tableWords, type TruthTable } from "./truth-table.js";

/** A product of up to 16 variables: bit 2v stands for variable v, bit 2v + 1 for its complement. */
export type SmallCube = number;

/**
 * An irredundant sum of prime products that covers `lower` and stays within `upper` (Minato and
 * Morreale), or `undefined` if it has more than `maxCubes` cubes.
 */
export function isop(
  lower: TruthTable,
  upper: TruthTable,
  variableCount: number,
  maxCubes = Infinity,
): SmallCube[] | undefined {
  const kernel = sharedKernel("factor");
  kernel.clearHeap();
  const [low, high] = [lower, upper].map((table) =>
    sendArray(kernel, table.subarray(0, tableWords(variableCount))),
  );
  const cubes = kernel.primeCubes(low, high, variableCount, Math.min(maxCubes, 2 ** variableCount));
  return cubes === 0 ? undefined : Array.from(new Int32Array(fetchArray(kernel, cubes)));
}
