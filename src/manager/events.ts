import type { PassRecord } from "./run-report.js";
import type { Progress } from "./pass.js";

/** What happens during a run, as it happens. */
export type RunEvent =
  | { readonly type: "pass-start"; readonly name: string; readonly command: string }
  | { readonly type: "pass-end"; readonly record: PassRecord }
  /** The running pass has begun to watch `finishEarly`. */
  | { readonly type: "search-start" }
  | ({ readonly type: "progress" } & Progress)
  | { readonly type: "print" | "warning" | "log"; readonly text: string };
