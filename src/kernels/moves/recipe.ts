import { resized } from "../memory";

/**
 * A small circuit over numbered leaves, to be tried in place of a node. Its steps are numbered like
 * a graph's nodes: the constant, the leaves, then the gates. Nothing is folded or shared.
 */
export class Recipe {
  /** Steps from this one on are gates. */
  firstGate: i32 = 1;
  size: i32 = 1;
  output: i32 = 0;
  /** Per step: kind, left literal, right literal, and padding. */
  private steps: StaticArray<i32> = new StaticArray<i32>(1024);

  @inline
  reset(leafCount: i32): void {
    this.firstGate = this.size = leafCount + 1;
  }

  @inline
  add(kind: i32, left: i32, right: i32): i32 {
    const at = 4 * this.size;
    if (at >= this.steps.length) this.steps = resized(this.steps, 2 * at);
    const steps = this.steps;
    steps[at] = kind;
    steps[at + 1] = left;
    steps[at + 2] = right;
    return 2 * this.size++;
  }

  @inline
  kind(step: i32): i32 {
    return this.steps[4 * step];
  }

  @inline
  left(step: i32): i32 {
    return this.steps[4 * step + 1];
  }

  @inline
  right(step: i32): i32 {
    return this.steps[4 * step + 2];
  }
}
