// The order in which the solver decides its variables: those of the latest conflict first (Biere and
// Fröhlich, "Evaluating CDCL variable scoring schemes", 2015). All before the cursor are assigned.

export const END = -1;

let first = END;
let last = END;
let cursor = END;
let next!: StaticArray<i32>;
let previous!: StaticArray<i32>;
/** Rises along the queue. */
let rank!: StaticArray<i32>;

export function allocateQueue(capacity: i32): void {
  next = new StaticArray<i32>(capacity);
  previous = new StaticArray<i32>(capacity);
  rank = new StaticArray<i32>(capacity);
}

export function clearQueue(): void {
  first = last = cursor = END;
}

export function append(variable: i32): void {
  previous[variable] = last;
  next[variable] = END;
  rank[variable] = last === END ? 0 : rank[last] + 1;
  if (last === END) first = variable;
  else next[last] = variable;
  last = variable;
  if (cursor === END) cursor = variable;
}

/** The variable must be assigned. */
export function moveToFront(variable: i32): void {
  if (variable === first) return;
  if (variable === cursor) cursor = next[variable];
  next[previous[variable]] = next[variable];
  if (variable === last) last = previous[variable];
  else previous[next[variable]] = previous[variable];
  next[variable] = first;
  previous[first] = variable;
  rank[variable] = rank[first] - 1;
  first = variable;
}

/** The variable has lost its value. */
export function release(variable: i32): void {
  if (cursor === END || rank[variable] < rank[cursor]) cursor = variable;
}

/** `END` if every variable is assigned. `truth` is non-zero at an assigned one's literals. */
export function firstUnassigned(truth: StaticArray<i8>): i32 {
  while (cursor !== END && truth[2 * cursor] !== 0) cursor = next[cursor];
  return cursor;
}
