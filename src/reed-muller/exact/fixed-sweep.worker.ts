import { defineTask } from "../../work/task.js";
import { sweepCounts, type Subfunctions } from "./sweep-kernel.js";

/** The term count of every fixed polarity. */
export default defineTask("fixed-sweep", (input: Subfunctions) =>
  sweepCounts(input, 2).counts.slice(),
);
