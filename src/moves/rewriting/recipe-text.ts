// A recipe as a word: one letter per literal, two per gate, and a last one for the output. The
// greater literal comes first in an XOR and second in an AND.
import { AND, XOR } from "../../graph/gate-kinds.js";
import { Recipe } from "../recipe.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function encodeRecipe({ steps, firstGate, size, output }: Recipe): string {
  const literals = [];
  for (let step = firstGate; step < size; step++) {
    const [kind, ...fanins] = steps.subarray(3 * step, 3 * step + 3);
    literals.push(...fanins.sort((left, right) => (kind === XOR ? right - left : left - right)));
  }
  return [...literals, output].map((literal) => LETTERS[literal]).join("");
}

export function decodeRecipe(text: string, leafCount: number): Recipe {
  const literalAt = (index: number): number => LETTERS.indexOf(text[index]);
  const recipe = new Recipe(1 + leafCount + (text.length >> 1)).reset(leafCount);
  for (let index = 0; index + 1 < text.length; index += 2) {
    const [left, right] = [literalAt(index), literalAt(index + 1)];
    recipe.add(left > right ? XOR : AND, left, right);
  }
  recipe.output = literalAt(text.length - 1);
  return recipe;
}
