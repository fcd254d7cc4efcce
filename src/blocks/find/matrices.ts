// Linear blocks: connected XORs with enough in common that they are more than separate trees.
import { xorComponents } from "../linear/regions.js";
import type { Finder } from "./readers.js";

const MIN_GATES = 24;
const MIN_GATES_PER_LEAF = 1.2;
const MIN_GATES_PER_ROOT = 1.5;

export const findMatrices: Finder = (readers) =>
  xorComponents(readers.graph, "late").filter((gates) => {
    if (gates.length < MIN_GATES) return false;
    const { leaves, roots } = readers.borderOf(gates);
    return gates.length >= Math.max(MIN_GATES_PER_LEAF * leaves, MIN_GATES_PER_ROOT * roots.length);
  });
