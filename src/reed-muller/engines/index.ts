import { annealingGa } from "./annealing-ga.js";
import type { Engine } from "./engine.js";
import { ga } from "./ga.js";
import { predatoryGa } from "./predatory-ga.js";
import { swarm } from "./swarm.js";
import { tabu } from "./tabu.js";

export const HEURISTICS = {
  tabu,
  ga,
  "annealing-ga": annealingGa,
  "predatory-ga": predatoryGa,
  swarm,
} satisfies Record<string, Engine>;

export type Heuristic = keyof typeof HEURISTICS;
