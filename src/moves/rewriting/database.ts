import { translate } from "../../ir/graph.js";
import { NPN_INPUTS } from "../../logic/npn.js";
import { CLASS_RECIPES } from "./database.generated.js";
import { decodeRecipe } from "./recipe-text.js";
import { Recipe } from "../recipe.js";

/** Different good structures for the least table of an NPN class. */
export interface ClassStructures {
  /** By rising number of gates. */
  readonly recipes: readonly Recipe[];
  /** Every gate of the recipes once, so that each is looked up only once per cut. */
  readonly forest: Recipe;
  /** Recipe n's gates are the steps of the forest listed from `starts[n]` to `starts[n + 1]`. */
  readonly members: Int32Array;
  readonly starts: Int32Array;
  /** The gates of the forest whose deeper fan-in is step n, from `firstReader[n]` to the next's. */
  readonly readers: Int32Array;
  readonly firstReader: Int32Array;
}

const decoded = new Map<number, ClassStructures>();

export function structuresOf(classTable: number): ClassStructures {
  let structures = decoded.get(classTable);
  if (!structures) {
    const words = CLASS_RECIPES[classTable].split(" ");
    structures = merge(words.map((word) => decodeRecipe(word, NPN_INPUTS)));
    decoded.set(classTable, structures);
  }
  return structures;
}

function merge(recipes: readonly Recipe[]): ClassStructures {
  const forest = new Recipe().reset(NPN_INPUTS);
  const known = new Map<string, number>();
  const members: number[] = [];
  const starts = [0];
  for (const { steps, firstGate, size } of recipes) {
    const image = Array.from({ length: firstGate }, (_, step) => 2 * step);
    for (let step = firstGate; step < size; step++) {
      const left = translate(image, steps[3 * step + 1]);
      const right = translate(image, steps[3 * step + 2]);
      const key = `${steps[3 * step]} ${Math.min(left, right)} ${Math.max(left, right)}`;
      image[step] = known.get(key) ?? forest.add(steps[3 * step], left, right);
      known.set(key, image[step]);
      members.push(image[step] >> 1);
    }
    starts.push(members.length);
  }
  return {
    recipes,
    forest,
    members: Int32Array.from(members),
    starts: Int32Array.from(starts),
    ...readersIn(forest),
  };
}

function readersIn({ steps, firstGate, size }: Recipe) {
  const depths = new Int32Array(size);
  const lists = Array.from({ length: size }, (): number[] => []);
  for (let step = firstGate; step < size; step++) {
    const [left, right] = [steps[3 * step + 1] >> 1, steps[3 * step + 2] >> 1];
    const deeper = depths[left] > depths[right] ? left : right;
    depths[step] = depths[deeper] + 1;
    lists[deeper].push(step);
  }
  const firstReader = new Int32Array(size + 1);
  lists.forEach((list, step) => (firstReader[step + 1] = firstReader[step] + list.length));
  return { readers: Int32Array.from(lists.flat()), firstReader };
}
