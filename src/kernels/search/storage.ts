// The kernel's arrays lie at fixed addresses, so an access compiles to one load or store.

/** Nodes of the network and of a proof's temporary gates together. */
export const MAX_NODES = 8192;

@unmanaged
export class Ints {
  [key: number]: i32;

  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }

  @inline
  copyFrom(source: Ints, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (count as usize) << 2);
  }
}

export const BYTES_PER_NODE_ARRAY = 4 * MAX_NODES;
