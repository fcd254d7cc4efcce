/** Union-find over the numbers below a bound, with path halving. */
export class DisjointSets {
  private readonly leaders: Int32Array;

  constructor(size: number) {
    this.leaders = new Int32Array(size).map((_, member) => member);
  }

  join(first: number, second: number): void {
    this.leaders[this.leaderOf(first)] = this.leaderOf(second);
  }

  /** These members by set, each set in their order. */
  groups(members: Iterable<number>): number[][] {
    const groups = new Map<number, number[]>();
    for (const member of members) {
      const leader = this.leaderOf(member);
      if (!groups.get(leader)?.push(member)) groups.set(leader, [member]);
    }
    return [...groups.values()];
  }

  private leaderOf(member: number): number {
    const { leaders } = this;
    let at = member;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
    return at;
  }
}
