import { defineTask } from "../../work/task.js";
import { sweepCounts, tiesAt, type Subfunctions } from "./sweep-kernel.js";

/** The fewest terms of any mixed polarity, and which have them unless that is over `bound`. */
export default defineTask("mixed-sweep", (input: Subfunctions & { readonly bound: number }) => {
  const { counts, least } = sweepCounts(input, 3);
  return { least, ties: least > input.bound ? [] : tiesAt(counts, least) };
});
