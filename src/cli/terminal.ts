import { match } from "ts-pattern";
import { clamp, formatNumber } from "../base/numbers.js";
import type { RunEvent } from "../manager/events.js";
import type { Progress } from "../manager/pass.js";
import { describeFigures, type PassRecord } from "../manager/run-report.js";
import { colorsFor, isTerminal } from "./colors.js";

export interface Verbosity {
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

const BAR_WIDTH = 20;
const REDRAW_MILLISECONDS = 100;

/** Shows a run: results on `results`, and warnings, detail and progress on standard error. */
export class Terminal {
  private readonly colors = colorsFor(process.stderr);
  private pass = { name: "", startedAt: 0 };
  private drawnAt = 0;
  private statusShown = false;

  constructor(
    private readonly verbosity: Verbosity,
    readonly results: NodeJS.WriteStream = process.stdout,
  ) {}

  onEvent(event: RunEvent): void {
    match(event)
      .with({ type: "pass-start" }, ({ name }) => {
        this.pass = { name, startedAt: performance.now() };
        this.status(`${name} …`);
      })
      .with({ type: "pass-end" }, ({ record }) => this.log(describePass(record)))
      .with({ type: "progress" }, (progress) => this.showProgress(progress))
      .with({ type: "search-start" }, () => {})
      .with({ type: "print" }, ({ text }) => this.print(text))
      .with({ type: "warning" }, ({ text }) => this.warn(text))
      .with({ type: "log" }, ({ text }) => this.log(text))
      .exhaustive();
  }

  print(text: string): void {
    this.clearStatus();
    this.results.write(`${text}\n`);
  }

  warn(text: string): void {
    this.clearStatus();
    console.error(`${this.colors.yellow("warning:")} ${text}`);
  }

  note(text: string): void {
    this.clearStatus();
    if (!this.verbosity.quiet) console.error(text);
  }

  log(text: string): void {
    if (this.verbosity.verbose) this.note(this.colors.dim(text));
  }

  clearStatus(): void {
    if (this.statusShown) process.stderr.write("\r\x1b[K");
    this.statusShown = false;
  }

  private status(text: string): void {
    if (this.verbosity.quiet || !isTerminal(process.stderr)) return;
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.statusShown = true;
  }

  private showProgress({ fraction, best, unit = "" }: Progress): void {
    const now = performance.now();
    if (now - this.drawnAt < REDRAW_MILLISECONDS) return;
    this.drawnAt = now;
    const filled = Math.round(BAR_WIDTH * clamp(fraction, 0, 1));
    const bar = "█".repeat(filled).padEnd(BAR_WIDTH, "░");
    const seconds = ((now - this.pass.startedAt) / 1000).toFixed(1);
    const bestSoFar = best === undefined ? "" : `  best ${formatNumber(best)} ${unit}`;
    this.status(`${this.pass.name} ${bar} ${seconds} s${bestSoFar}`);
  }
}

function describePass({ command, seconds, stats, after }: PassRecord): string {
  const size = { ...after, inputs: undefined, outputs: undefined };
  const figures = describeFigures({ ...size, ...stats });
  return `${seconds.toFixed(2).padStart(6)} s  ${command}${figures && `: ${figures}`}`;
}
