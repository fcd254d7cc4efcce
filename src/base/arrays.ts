type NumberArray = Int32Array | Uint32Array | Uint8Array | Float32Array | Float64Array;

/** The same array if it holds `length` entries, else a copy with room to spare. */
export function withCapacity<Numbers extends NumberArray>(array: Numbers, length: number): Numbers {
  if (length <= array.length) return array;
  const ArrayType = array.constructor as new (length: number) => Numbers;
  const grown = new ArrayType(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}

/** 0, 1, …, length - 1. */
export function range(length: number): number[] {
  // `Array.from` takes ten times as long.
  const numbers = [];
  for (let index = 0; index < Math.floor(length); index++) numbers.push(index);
  return numbers;
}

/** The first of the items with the least cost. There must be at least one. */
export function minBy<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  const costs = items.map(costOf);
  return items[costs.reduce((best, cost, index) => (cost < costs[best] ? index : best), 0)];
}

/** Orders arrays of one length by the first entry in which they differ, as a sort comparator. */
export function compareArrays(left: ArrayLike<number>, right: ArrayLike<number>): number {
  for (let place = 0; place < left.length; place++) {
    if (left[place] !== right[place]) return left[place] - right[place];
  }
  return 0;
}
