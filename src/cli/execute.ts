import { runJob } from "../api/job.js";
import type { Design } from "../ir/design.js";
import type { RunEvent } from "../manager/events.js";
import type { Registry } from "../manager/registry.js";
import type { Outcome } from "../manager/runner.js";
import { callsOf, filesOf, type Plan } from "../manager/script/plan.js";
import { colorsFor } from "./colors.js";
import { DiskFiles, STANDARD_STREAM } from "./disk-files.js";
import type { Flags } from "./flags.js";
import { Interrupts } from "./interrupts.js";
import { checkReports, writeReports } from "./reports.js";
import { summarize } from "./summary.js";
import { Terminal } from "./terminal.js";

export interface Execution {
  readonly plan: Plan;
  readonly registry: Registry;
  readonly flags: Flags;
  /** End with the few lines that say before and after. They stand in for what a proof prints. */
  readonly summary?: boolean;
  /** The design to start from. */
  readonly design?: Design;
  /** How a report says to repeat the run, if not with xorsyn and this process's arguments. */
  readonly command?: string;
  /** The run is one line of a shell. */
  readonly interactive?: boolean;
}

/** Runs a plan on the disk and the terminal, and writes the reports that the flags ask for. */
export async function execute(execution: Execution): Promise<Outcome> {
  const { plan, flags, summary } = execution;
  const { report: reports = [] } = flags;
  const files = new DiskFiles();
  const pathsOf = (role: "input" | "output"): string[] =>
    callsOf(plan).flatMap((call) => filesOf(call, role));
  checkReports(reports, [...pathsOf("input"), ...pathsOf("output")], files);
  const results = [...pathsOf("output"), ...reports].includes(STANDARD_STREAM)
    ? process.stderr
    : process.stdout;
  const terminal = new Terminal(flags, results);

  const outcome = await runOnTerminal(execution, files, terminal);
  const { verdict, guiltyPass } = outcome.report;
  await writeReports(reports, outcome, files, execution.command);
  if (summary && !flags.quiet && outcome.design.source) {
    terminal.print(summarize(outcome, [...files.written], colorsFor(results)));
  }
  if (verdict === "undecided") terminal.warn("the proof is undecided, so the result is not proved");
  if (guiltyPass) console.error(`error: the pass "${guiltyPass}" changed the design's function`);
  else if (verdict === "not-equivalent" && summary) {
    console.error("error: the result is not equivalent; --verify-each names the pass at fault");
  }
  return outcome;
}

async function runOnTerminal(
  { plan, registry, flags, design, summary, interactive }: Execution,
  files: DiskFiles,
  terminal: Terminal,
): Promise<Outcome> {
  const interrupts = new Interrupts(interactive);
  const { signal, finishEarly } = interrupts;
  finishEarly.addEventListener("abort", () => {
    terminal.note("ending the search with the best so far; Ctrl-C again abandons the run");
  });
  const show = summary ? withoutGoodNews(terminal) : terminal.onEvent.bind(terminal);
  const onEvent = (event: RunEvent): void => {
    interrupts.onEvent(event);
    show(event);
  };
  const { seed, threads, verifyEach } = flags;
  const jobStartedAt = interactive ? undefined : performance.timeOrigin;
  const settings = {
    design,
    jobStartedAt,
    seed,
    threads,
    verifyEach,
    signal,
    finishEarly,
    onEvent,
  };
  try {
    return await runJob(plan, registry, files, settings);
  } finally {
    interrupts.dispose();
    terminal.clearStatus();
  }
}

/** Shows events, but moves to the log what a successful proof prints. */
function withoutGoodNews(terminal: Terminal): (event: RunEvent) => void {
  let held: string[] | undefined;
  return (event) => {
    if (event.type === "print" && held) return void held.push(event.text);
    if (event.type === "pass-start") held = event.name === "cec" ? [] : undefined;
    if (event.type === "pass-end") {
      const type = event.record.stats.verdict === "equivalent" ? "log" : "print";
      for (const text of held ?? []) terminal.onEvent({ type, text });
      held = undefined;
    }
    terminal.onEvent(event);
  };
}
