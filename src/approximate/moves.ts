import type { TermTable } from "./term-table.js";

/** The terms that a change takes out of one output's XOR or puts in, given those it has now. */
export type Move = (sum: ReadonlySet<number>) => readonly number[];

/** An output whose terms hold more pairs of literals than this is grouped by single literals. */
const MAX_PAIRS = 2 ** 21;

/**
 * The changes worth trying on one output. Terms that share a literal or two often nearly cancel
 * each other, so that dropping all of them is wrong less often than dropping one.
 */
export function movesFor(table: TermTable, sum: ReadonlySet<number>, parity?: number[]): Move[] {
  const constant = table.termOf([]);
  const removal = (terms: readonly number[]): Move => {
    return (present) => terms.filter((term) => present.has(term));
  };
  const moves = [...groupsOf(table, sum), ...Array.from(sum, (term) => [term])].map(removal);
  const everything = (): boolean => true;
  const linear = (term: number): boolean => table.literals[term].length < 2;
  const replacements = [replacement([], everything)];
  if (parity) {
    const wanted = parity.map((input) => table.linearTerm(input));
    replacements.push(replacement(wanted, everything), replacement(wanted, linear));
  }
  for (const replace of [...replacements, (): number[] => []]) {
    const without: Move = (present) => replace(present).filter((term) => term !== constant);
    moves.push(without, (present) => [...without(present), constant]);
  }
  return moves;
}

/** Puts `wanted` in place of the terms that are chosen. */
function replacement(wanted: readonly number[], isChosen: (term: number) => boolean): Move {
  return (present) => [
    ...[...present].filter((term) => isChosen(term) && !wanted.includes(term)),
    ...wanted.filter((term) => !present.has(term)),
  ];
}

/** For each literal and each pair of literals, the terms that hold it. No group comes twice. */
function groupsOf(table: TermTable, sum: ReadonlySet<number>): number[][] {
  const literalCount = 2 * table.form.inputCount;
  const pairs = [...sum].reduce((count, term) => count + table.literals[term].length ** 2 / 2, 0);
  const groups = new Map<number, number[]>();
  for (const term of sum) {
    const literals = table.literals[term];
    for (let first = 0; first < literals.length; first++) {
      const end = pairs > MAX_PAIRS ? first + 1 : literals.length;
      for (let second = first; second < end; second++) {
        const key = literals[first] * literalCount + literals[second];
        const group = groups.get(key);
        if (group) group.push(term);
        else groups.set(key, [term]);
      }
    }
  }
  const several = [...groups.values()].filter((group) => group.length > 1);
  return [...new Map(several.map((group) => [group.join(), group])).values()];
}
