import type { Random } from "../../logic/random.js";
import type { Genes } from "../search/problem.js";

export function randomGenes(radices: Uint8Array, random: Random): Genes {
  return radices.map((radix) => random.below(radix));
}

/** Gives one gene another value, in place. */
function changeGene(genes: Genes, gene: number, radices: Uint8Array, random: Random): void {
  genes[gene] = (genes[gene] + 1 + random.below(radices[gene] - 1)) % radices[gene];
}

/** A copy with `count` different genes changed. */
export function mutateSome(
  genes: Genes,
  count: number,
  radices: Uint8Array,
  random: Random,
): Genes {
  const mutant = genes.slice();
  for (let gene = 0, left = count; gene < genes.length; gene++) {
    if (!random.chance(left / (genes.length - gene))) continue;
    changeGene(mutant, gene, radices, random);
    left--;
  }
  return mutant;
}

/** A copy in which each gene is changed with this probability. */
export function mutateEach(genes: Genes, rate: number, radices: Uint8Array, random: Random): Genes {
  const mutant = genes.slice();
  for (let gene = 0; gene < genes.length; gene++) {
    if (random.chance(rate)) changeGene(mutant, gene, radices, random);
  }
  return mutant;
}

export type Crossover = "one-point" | "two-point" | "uniform";

/** Two children that divide their parents' genes between them. */
export function cross(kind: Crossover, mother: Genes, father: Genes, random: Random): Genes[] {
  const cut = (): number => random.below(mother.length + 1);
  const [first, second] = [cut(), kind === "two-point" ? cut() : mother.length];
  const children = [mother.slice(), father.slice()];
  for (let gene = 0; gene < mother.length; gene++) {
    const swapped = kind === "uniform" ? random.chance(0.5) : gene >= first !== gene >= second;
    if (!swapped) continue;
    children[0][gene] = father[gene];
    children[1][gene] = mother[gene];
  }
  return children;
}
