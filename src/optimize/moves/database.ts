import { NPN_INPUTS } from "../../logic/npn.js";
import { CLASS_RECIPES } from "./database.generated.js";
import { decodeRecipe } from "./recipe-text.js";
import type { Recipe } from "./recipe.js";

const decoded = new Map<number, readonly Recipe[]>();

/** Different good structures for the least table of an NPN class, smallest first. */
export function recipesOf(classTable: number): readonly Recipe[] {
  let recipes = decoded.get(classTable);
  if (!recipes) {
    recipes = CLASS_RECIPES[classTable].split(" ").map((text) => decodeRecipe(text, NPN_INPUTS));
    decoded.set(classTable, recipes);
  }
  return recipes;
}
