import { withCapacity } from "../../base/arrays.js";
import type { EditableGraph } from "../../graph/editable-graph.js";
import { NONE } from "../../graph/gate-kinds.js";
import { translate, type Literal } from "../../ir/graph.js";
import type { Replacer } from "../replacer.js";
import type { ClassStructures } from "./database.js";

/**
 * What each gate of a class's forest would cost on one cut. A gate can exist only if its fan-ins
 * do, and few do, so the search spreads from the leaves and never meets most of the forest.
 */
export class ForestPrices {
  // Per step. The first two hold only where the third has the present stamp.
  private image = new Int32Array(256);
  private prices = new Int32Array(256);
  private foundIn = new Int32Array(256);
  private queue = new Int32Array(256);
  private stamp = 0;

  constructor(
    private readonly editable: EditableGraph,
    private readonly replacer: Replacer,
  ) {}

  /** Says which literal a leaf stands for. Leaves are numbered from 0. */
  bind(leaf: number, literal: Literal): void {
    this.image[leaf + 1] = literal;
  }

  /** Finds the gates that the graph has already, and returns how many of them are free. */
  survey({ forest, readers, firstReader }: ClassStructures): number {
    if (forest.size > this.image.length) this.reserve(forest.size);
    const { editable, replacer, image, prices, foundIn, queue } = this;
    const { steps } = forest;
    const stamp = ++this.stamp;
    let found = 0;
    let free = 0;
    for (; found < forest.firstGate; found++) {
      queue[found] = found;
      foundIn[found] = stamp;
    }
    // Breadth first, so a gate's shallower fan-in is settled before its deeper one is taken up.
    for (let head = 0; head < found; head++) {
      for (let at = firstReader[queue[head]]; at < firstReader[queue[head] + 1]; at++) {
        const step = readers[at];
        const left = steps[3 * step + 1];
        const right = steps[3 * step + 2];
        if (foundIn[left >> 1] !== stamp || foundIn[right >> 1] !== stamp) continue;
        const literal = editable.find(
          steps[3 * step],
          translate(image, left),
          translate(image, right),
        );
        if (literal === NONE) continue;
        image[step] = literal;
        prices[step] = replacer.priceOfGate(steps[3 * step], literal);
        foundIn[step] = stamp;
        queue[found++] = step;
        if (prices[step] === 0) free++;
      }
    }
    return free;
  }

  /** The price of a gate of the forest last surveyed. */
  of({ forest }: ClassStructures, step: number): number {
    if (this.foundIn[step] === this.stamp) return this.prices[step];
    return this.replacer.gateCosts[forest.steps[3 * step]];
  }

  private reserve(steps: number): void {
    this.image = withCapacity(this.image, steps);
    this.prices = withCapacity(this.prices, steps);
    this.foundIn = withCapacity(this.foundIn, steps);
    this.queue = withCapacity(this.queue, steps);
  }
}
