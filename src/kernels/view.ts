/** Numbers at an address, with no header and no length, so an access is one load or store. */
@unmanaged
export class View<Item> {
  [key: number]: Item;

  @inline
  @operator("[]")
  get(index: i32): Item {
    return load<Item>(changetype<usize>(this) + usize(index) * sizeof<Item>());
  }

  @inline
  @operator("[]=")
  set(index: i32, value: Item): void {
    store<Item>(changetype<usize>(this) + usize(index) * sizeof<Item>(), value);
  }

  @inline
  copyFrom(source: View<Item>, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(count) * sizeof<Item>());
  }
}
