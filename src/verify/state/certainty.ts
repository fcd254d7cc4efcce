// A claim that fails shows a real difference only if no other pairing could have saved it.
import { inputsOf, supportOf, type Claim, type Couple, type Group } from "./pairing.js";

/**
 * The claims that rest on certain groups alone. Those that the user named are certain. So is one
 * whose members start alike and, given the certain ones, always store the same. And so is the one
 * open group that a proved claim of a certain one reads, since nothing else could stand in for it.
 */
export function certainClaims(
  couple: Couple,
  claims: readonly Claim[],
  proved: ReadonlySet<Claim>,
  named: readonly Group[],
  startingAlike: readonly Group[],
): Claim[] {
  const certain = new Set<Group | undefined>(named);
  const reads = readsOf(couple, claims);
  const openIn = (claim: Claim): (Group | undefined)[] =>
    [...new Set(reads.get(claim)?.flat())].filter((group) => !certain.has(group));
  const isOfCertain = ({ group }: Claim): boolean => !group || certain.has(group);
  for (let count = -1; count !== certain.size;) {
    count = certain.size;
    for (const claim of claims.filter((each) => proved.has(each) && isOfCertain(each))) {
      const [only, ...more] = openIn(claim);
      const isReadByBoth = only && reads.get(claim)?.every((groups) => groups.includes(only));
      if (isReadByBoth && more.length === 0) certain.add(only);
    }
    const inductive = new Set<Group | undefined>(startingAlike);
    for (let size = -1; size !== inductive.size;) {
      size = inductive.size;
      for (const claim of claims.filter(({ group }) => inductive.has(group))) {
        if (!proved.has(claim) || openIn(claim).some((group) => !inductive.has(group)))
          inductive.delete(claim.group);
      }
    }
    for (const group of inductive) certain.add(group);
  }
  return claims.filter((claim) => isOfCertain(claim) && openIn(claim).length === 0);
}

/** Per claim and term, the groups that it reads. `undefined` stands for an unpaired element. */
function readsOf(couple: Couple, claims: readonly Claim[]): Map<Claim, (Group | undefined)[][]> {
  const drivers = couple.machines.map(
    ({ elements }) =>
      new Map<number, Group | undefined>(
        elements.flatMap(inputsOf).map((input) => [input, undefined]),
      ),
  );
  for (const group of new Set(claims.map((claim) => claim.group))) {
    for (const { side, element } of group?.members ?? []) {
      for (const input of inputsOf(element)) drivers[side].set(input, group);
    }
  }
  return new Map(
    claims.map((claim) => [
      claim,
      claim.terms.map(({ side, signal }) =>
        (signal === undefined ? [] : supportOf(couple.machines[side], signal))
          .filter((input) => drivers[side].has(input))
          .map((input) => drivers[side].get(input)),
      ),
    ]),
  );
}
