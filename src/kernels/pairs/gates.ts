// A copy of the host's graph, which grows as that does.

export let inputCount = 0;
export let fanin0!: StaticArray<i32>;
export let fanin1!: StaticArray<i32>;
export let isXor!: StaticArray<u8>;
/** Whether both sides of the comparison use the node. */
export let isShared!: StaticArray<bool>;
/** The node's value under any one pattern, from which the solver sets out. */
export let sample!: StaticArray<u8>;

export function allocateGates(inputs: i32, capacity: i32): void {
  inputCount = inputs;
  fanin0 = new StaticArray<i32>(capacity);
  fanin1 = new StaticArray<i32>(capacity);
  isXor = new StaticArray<u8>(capacity);
  isShared = new StaticArray<bool>(capacity);
  sample = new StaticArray<u8>(capacity);
}

export function defineNode(node: i32, kind: i32, left: i32, right: i32, value: i32): void {
  fanin0[node] = left;
  fanin1[node] = right;
  isXor[node] = u8(kind);
  sample[node] = u8(value);
}

export function share(node: i32): void {
  isShared[node] = true;
}
