import { setImmediate as nextTurn } from "node:timers/promises";
import { match } from "ts-pattern";
import type { Body, Design } from "../ir/design.js";
import { resultOf, type PassRecord, type RunReport } from "./run-report.js";
import { invoke, toolsOf, type Environment, type Invocation, type Oversight } from "./invoke.js";
import { Judge, isProved } from "./judge.js";
import { preflight } from "./preflight.js";
import { Provenance } from "./provenance.js";
import { indexOfCheapest } from "./ranking.js";
import { callsOf, type BestOf, type Call, type Plan, type Repeat } from "./script/plan.js";
import { WrittenCircuits, checkFormatsAhead } from "./written-files.js";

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
  const run = new Run(callsOf(plan), environment, verifier);
  const design = await run.steps(plan, await run.begin(start));
  return { design, report: await run.report(design) };
}

/** Covers of different forms are no rivals: whoever asks for an XOR cover wants one. */
const kindOf = (body: Body): string => (body.kind === "cover" ? body.form : body.kind);

class Run {
  private readonly records: PassRecord[] = [];
  private readonly oversight: Oversight;
  /** The proofs that the script asked for and did not get: by body, what it was compared with. */
  private readonly undecided = new Map<Body, Set<string>>();
  private refuted = false;
  private guiltyPass?: string;

  constructor(
    private readonly calls: readonly Call[],
    private readonly environment: Environment,
    private readonly verifier?: Call,
  ) {
    const provenance = new Provenance();
    const judge = new Judge(provenance, environment.registry.formats);
    this.oversight = {
      trusted: new WeakSet(),
      provenance,
      judge,
      circuits: new WrittenCircuits(),
      runPlan,
    };
  }

  async begin(start: Design): Promise<Design> {
    if (start.source) await checkFormatsAhead(this.calls, start);
    return this.oversight.provenance.begin(start);
  }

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

  async report(design: Design): Promise<RunReport> {
    return {
      ...(design.source && { result: resultOf(design) }),
      verdict: await this.verdictOn(design),
      ...(this.guiltyPass && { guiltyPass: this.guiltyPass }),
      passes: this.records,
    };
  }

  /** A good verdict also speaks for every circuit that was written on the way. */
  private async verdictOn(final: Design): Promise<RunReport["verdict"]> {
    if (this.refuted) return "not-equivalent";
    if ([...this.undecided.values()].some(({ size }) => size > 0)) return "undecided";
    const { judge, circuits } = this.oversight;
    const verdict = judge.verdictOn(final);
    if (!isProved(verdict)) return verdict;
    const tools = toolsOf(this.environment);
    for (const { file, design } of circuits.list()) {
      if (design) await judge.prove(design, {}, tools);
      if (design && isProved(judge.verdictOn(design))) continue;
      tools.warn(`the final design is proved, but what ${file} holds is not`);
      return "unverified";
    }
    return verdict;
  }

  private async call(call: Call, input: Design): Promise<Design> {
    const { signal, onEvent } = this.environment;
    await nextTurn();
    signal.throwIfAborted();
    onEvent({ type: "pass-start", name: call.pass.name, command: call.command });
    const invocation = await invoke(call, input, this.environment, this.oversight);
    const { design, record } = invocation;
    this.records.push(record);
    onEvent({ type: "pass-end", record });
    this.noteObjections(invocation);
    if (call.pass.loadsDesign) {
      await checkFormatsAhead(this.calls.slice(this.calls.indexOf(call) + 1), design);
      return design;
    }
    return design.body !== input.body && !this.refuted ? this.verifyAfter(call, design) : design;
  }

  /** An undecided proof is settled only by a later one of the same body against the same design. */
  private noteObjections({ design, record, proofs }: Invocation): void {
    const { verdict } = record.stats;
    this.refuted ||= verdict === "not-equivalent";
    const open = this.undecided.get(design.body) ?? new Set();
    for (const proof of proofs) if (isProved(proof.verdict)) open.delete(proof.file ?? "");
    if (verdict !== "undecided") return;
    const proof = proofs.find((candidate) => candidate.verdict === verdict);
    this.undecided.set(design.body, open.add(proof ? (proof.file ?? "") : record.command));
  }

  private async verifyAfter({ command }: Call, unproved: Design): Promise<Design> {
    if (!this.verifier) return unproved;
    const printed: string[] = [];
    const onEvent: Environment["onEvent"] = (event) => {
      if (event.type === "print") printed.push(event.text);
      else this.environment.onEvent(event);
    };
    const quiet = { ...this.environment, onEvent };
    const { design, record } = await invoke(this.verifier, unproved, quiet, this.oversight);
    this.refuted = record.stats.verdict === "not-equivalent";
    const type = this.refuted ? "print" : "log";
    for (const text of printed) this.environment.onEvent({ type, text });
    if (!this.refuted) return unproved;
    this.guiltyPass = command;
    this.records.push(record);
    return design;
  }

  private async repeat({ rounds, steps, by }: Repeat, start: Design): Promise<Design> {
    let best = start;
    for (let round = 0; round < rounds; round++) {
      const next = await this.steps(steps, best);
      if (this.refuted) return next;
      const converted = round === 0 && (!best.source || kindOf(next.body) !== kindOf(best.body));
      if (!converted && indexOfCheapest([best, next], by) === 0) {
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
    return results[indexOfCheapest(results, by)];
  }
}
