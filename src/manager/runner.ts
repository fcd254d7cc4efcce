import { setImmediate as nextTurn } from "node:timers/promises";
import { match } from "ts-pattern";
import type { Verdict } from "../ir/annotations.js";
import type { Body, Design } from "../ir/design.js";
import { figuresOf, type PassRecord, type RunReport } from "./run-report.js";
import { invoke, type Environment } from "./invoke.js";
import { preflight } from "./preflight.js";
import { indexOfCheapest } from "./ranking.js";
import type { BestOf, Call, Plan, Repeat } from "./script/plan.js";

export interface Outcome {
  readonly design: Design;
  readonly report: RunReport;
}

/**
 * Runs a plan until it ends or a pass gives the verdict `not-equivalent`.
 * `verifier` is called after each pass that changes the body, and must give a verdict.
 */
export async function runPlan(
  plan: Plan,
  start: Design,
  environment: Environment,
  verifier?: Call,
): Promise<Outcome> {
  preflight(plan, start, environment.files);
  const run = new Run(environment, verifier);
  const design = await run.steps(plan, start);
  return { design, report: run.report(design) };
}

const VERDICTS: readonly Verdict[] = ["equivalent", "within-bound", "not-equivalent", "undecided"];

const verdictIn = ({ stats }: PassRecord): Verdict | undefined =>
  VERDICTS.find((verdict) => verdict === stats.verdict);

/** Covers of different forms are no rivals: whoever asks for an XOR cover wants one. */
const kindOf = (body: Body): string => (body.kind === "cover" ? body.form : body.kind);

class Run {
  private readonly records: PassRecord[] = [];
  private readonly trusted = new WeakSet<Body>();
  /** A verdict holds for the very body it was given on, and for no later one. */
  private readonly verdicts = new WeakMap<Body, Verdict>();
  /** Bodies whose proof the script asked for and did not get. */
  private readonly undecided = new Set<Body>();
  private refuted = false;
  private guiltyPass?: string;

  constructor(
    private readonly environment: Environment,
    private readonly verifier?: Call,
  ) {}

  async steps(plan: Plan, start: Design): Promise<Design> {
    let design = start;
    for (const step of plan) {
      design = await match(step)
        .with({ kind: "call" }, (call) => this.call(call, design))
        .with({ kind: "repeat" }, (repeat) => this.repeat(repeat, design))
        .with({ kind: "best-of" }, (bestOf) => this.bestOf(bestOf, design))
        .exhaustive();
      if (this.refuted) break;
    }
    return design;
  }

  report(design: Design): RunReport {
    return {
      ...(design.source && { result: figuresOf(design.body) }),
      verdict: this.verdictOn(design.body),
      ...(this.guiltyPass && { guiltyPass: this.guiltyPass }),
      passes: this.records,
    };
  }

  private verdictOn(body: Body): RunReport["verdict"] {
    if (this.refuted) return "not-equivalent";
    if (this.undecided.size > 0) return "undecided";
    return this.verdicts.get(body) ?? "unverified";
  }

  private async call(call: Call, input: Design): Promise<Design> {
    const { signal, onEvent } = this.environment;
    await nextTurn();
    signal.throwIfAborted();
    onEvent({ type: "pass-start", name: call.pass.name, command: call.command });
    const { design, record } = await invoke(call, input, this.environment, this.trusted);
    this.records.push(record);
    onEvent({ type: "pass-end", record });
    const verdict = verdictIn(record);
    if (verdict) {
      this.note(design.body, verdict);
      if (verdict === "undecided") this.undecided.add(design.body);
      else this.undecided.delete(design.body);
    }
    const changed = design.body !== input.body && !call.pass.loadsDesign;
    return changed && !this.refuted ? this.verifyAfter(call, design) : design;
  }

  private async verifyAfter({ command }: Call, unproved: Design): Promise<Design> {
    if (!this.verifier) return unproved;
    const printed: string[] = [];
    const onEvent: Environment["onEvent"] = (event) => {
      if (event.type === "print") printed.push(event.text);
      else this.environment.onEvent(event);
    };
    const quiet = { ...this.environment, onEvent };
    const { design, record } = await invoke(this.verifier, unproved, quiet, this.trusted);
    this.note(design.body, verdictIn(record) ?? "undecided");
    const type = this.refuted ? "print" : "log";
    for (const text of printed) this.environment.onEvent({ type, text });
    if (!this.refuted) return unproved;
    this.guiltyPass = command;
    this.records.push(record);
    return design;
  }

  private note(body: Body, verdict: Verdict): void {
    this.verdicts.set(body, verdict);
    this.refuted ||= verdict === "not-equivalent";
  }

  private async repeat({ rounds, steps, by }: Repeat, start: Design): Promise<Design> {
    let best = start;
    for (let round = 0; round < rounds; round++) {
      const next = await this.steps(steps, best);
      if (this.refuted) return next;
      const converted = round === 0 && (!best.source || kindOf(next.body) !== kindOf(best.body));
      if (!converted && indexOfCheapest([best.body, next.body], by) === 0) {
        return next.body === best.body ? next : best;
      }
      best = next;
      if (this.environment.finishEarly.aborted) break;
    }
    return best;
  }

  private async bestOf({ branches, by }: BestOf, start: Design): Promise<Design> {
    const results: Design[] = [];
    for (const branch of branches) {
      const result = await this.steps(branch, start);
      if (this.refuted) return result;
      results.push(result);
      if (this.environment.finishEarly.aborted) break;
    }
    const bodies = results.map((result) => result.body);
    return results[indexOfCheapest(bodies, by)];
  }
}
