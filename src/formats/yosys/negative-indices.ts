// Yosys forgets whether the index into a memory was signed, which matters where its range is negative.
import { InputError } from "../../base/errors.js";
import { quote } from "../text.js";
import { lineOf, memoryOf, nameOf, numberAfter, ofKind, parameterOf, walk } from "./rtlil.js";
import type { Statement } from "./rtlil.js";
import type { YosysSession } from "./session.js";

/** A read is safe if its index has a bit for each that tells the words apart. No write is. */
export function refuseNegativeIndices(module: Statement, session: YosysSession): void {
  for (const memory of ofKind(module.children, "memory")) {
    if ((numberAfter(memory, "offset") ?? 0) >= 0) continue;
    const name = nameOf(memory);
    const neededBits = Math.log2(numberAfter(memory, "size") ?? 1);
    for (const access of walk(module)) {
      const [kind, type] = access.words;
      const isUnsafe =
        kind === "cell" && memoryOf(access) === name
          ? type.startsWith("$memwr") || parameterOf(access, "ABITS") < neededBits
          : kind === "memwr" && type === name;
      if (!isUnsafe) continue;
      throw new InputError(
        `Yosys would drop the sign of this index into ${quote(name.slice(1))}: number its words from 0`,
        session.location(lineOf(access)),
      );
    }
  }
}
