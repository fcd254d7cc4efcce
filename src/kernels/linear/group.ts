// The symmetries of the matrix: permutations of its inputs that map its outputs onto each other.
// The first moves nothing. A signal's images under them are its orbit, and a signal is named by its
// orbit and, in the low bits, the symmetry that takes the orbit's first signal to it.

const MAX_SYMMETRIES = 32;

export let symmetryCount = 1;
export let symmetryBits = 0;
let products = new StaticArray<u8>(0);
let inverses = new StaticArray<u8>(0);

export function startGroup(count: i32): void {
  assert(count <= MAX_SYMMETRIES, "the group is too large");
  symmetryCount = count;
  products = new StaticArray<u8>(count * MAX_SYMMETRIES);
  inverses = new StaticArray<u8>(count);
  symmetryBits = 32 - clz(count - 1);
}

/** Says which symmetry does `first` and then `second`. */
export function setProduct(first: i32, second: i32, product: i32): void {
  products[first * MAX_SYMMETRIES + second] = u8(product);
  if (product === 0) inverses[first] = u8(second);
}

export function orbitOf(signal: i32): i32 {
  return signal >> symmetryBits;
}

export function symmetryOf(signal: i32): i32 {
  return signal & ((1 << symmetryBits) - 1);
}

export function imageOf(signal: i32, symmetry: i32): i32 {
  const own = symmetryOf(signal);
  return signal - own + products[own * MAX_SYMMETRIES + symmetry];
}

export function inverseOf(symmetry: i32): i32 {
  return inverses[symmetry];
}
