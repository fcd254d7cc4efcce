import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { RunEvent } from "../manager/events.js";
import { Interruption } from "./exit.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A launcher such as npx passes on a Ctrl-C that the terminal has delivered already. */
const ECHO_MILLISECONDS = 200;

/**
 * The first Ctrl-C in a search ends the search; any other abandons the run.
 *
 * A handler cannot run while JavaScript computes, so one that was always installed would make a
 * long proof unkillable. Signals are caught only while a search listens for them or a child
 * process needs clearing up after. At other times they end the process at once.
 */
export class Interrupts {
  private readonly abandon = new AbortController();
  private readonly finish = new AbortController();
  readonly signal = this.abandon.signal;
  readonly finishEarly = this.finish.signal;
  private searching = false;
  private readonly children = new Set<ChildProcess>();
  private echoing = false;

  /** In a shell, Ctrl-C is always caught, since ending the process would lose the design. */
  constructor(private readonly interactive = false) {
    subscribe("child_process", this.onChild);
    this.listen();
  }

  onEvent({ type }: RunEvent): void {
    if (type !== "search-start" && type !== "pass-end") return;
    this.searching = type === "search-start";
    this.listen();
  }

  dispose(): void {
    unsubscribe("child_process", this.onChild);
    this.children.clear();
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }

  private readonly onChild = (message: unknown): void => {
    const { process: child } = message as { process: ChildProcess };
    this.children.add(child);
    this.listen();
    child.once("close", () => this.children.delete(child) && this.listen());
  };

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    if (signal === "SIGINT" && this.echoing) return;
    if (signal === "SIGINT" && this.searching && !this.finishEarly.aborted) {
      this.echoing = true;
      setTimeout(() => (this.echoing = false), ECHO_MILLISECONDS).unref();
      this.finish.abort();
    } else {
      this.abandon.abort(new Interruption(signal));
    }
  };

  private listen(): void {
    for (const signal of SIGNALS) {
      const wanted =
        this.children.size > 0 || (signal === "SIGINT" && (this.searching || this.interactive));
      if (!wanted) process.off(signal, this.onSignal);
      else if (!process.listeners(signal).includes(this.onSignal))
        process.on(signal, this.onSignal);
    }
  }
}
