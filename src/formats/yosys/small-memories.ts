// Chooses the memories that Yosys is to turn into flip-flops. A larger one is better left to a macro.
import type { Source } from "../source.js";
import { memoryOf, nameOf, numberAfter, ofKind, type Statement } from "./rtlil.js";

/** The attribute of a chosen memory. */
export const SMALL_MEMORY = "xorsyn_small_memory";

export const DEFAULT_MEMORY_BITS = 4096;

export function markSmallMemories(module: Statement, source: Source): void {
  const { library, memoryBits = DEFAULT_MEMORY_BITS, dropInitialValues } = source;
  if (!library?.opaqueCells.some(({ storage, dontUse }) => storage?.isEdgeTriggered && !dontUse))
    return;
  const initialised = new Set(
    ofKind(module.children, "cell")
      .filter(({ words }) => words[1].startsWith("$meminit"))
      .map(memoryOf),
  );
  for (const memory of ofKind(module.children, "memory")) {
    const bits = (numberAfter(memory, "width") ?? 1) * (numberAfter(memory, "size") ?? 1);
    if (bits <= memoryBits && (dropInitialValues || !initialised.has(nameOf(memory)))) {
      memory.attributes.set(SMALL_MEMORY, "1");
    }
  }
}
