// Moves that keep a gate's function and nets: another size, or another order of its pins.
import type { Workbench } from "./workbench.js";

const FAR_SIZE_CHANCE = 0.25;

export function tryResize(bench: Workbench, node: number): boolean {
  editSize(bench, node);
  return bench.settle();
}

/** Mostly a step up or down. */
export function editSize(bench: Workbench, node: number, step = 0): void {
  const { netlist, random, fanins } = bench;
  const { family, size, likes } = bench.factsOf(node);
  if (!family || !size) {
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      fanins[place] = netlist.fanin(node, place);
    }
    return netlist.replace(node, random.pick(likes), fanins);
  }
  const { sizes } = family;
  const place = sizes.indexOf(size);
  const direction = step || (place <= 0 || random.chance(0.5) ? 1 : -1);
  const isFar = step === 0 && random.chance(FAR_SIZE_CHANCE);
  const other = isFar ? random.pick(sizes) : sizes[Math.max(0, place + direction)];
  if (other && other !== size) bench.resize(node, size, other, other.wirings[0]);
}

export function trySwapPins(bench: Workbench, node: number): boolean {
  const { size } = bench.factsOf(node);
  if (!size || size.wirings.length < 2) return false;
  bench.resize(node, size, size, size.wirings[1 + bench.random.below(size.wirings.length - 1)]);
  return bench.settle();
}
