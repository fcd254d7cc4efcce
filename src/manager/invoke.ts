import { InputError, LimitError, asRefusal, messageOf } from "../base/errors.js";
import type { Verdict } from "../ir/annotations.js";
import { InvariantError, checkDesign } from "../ir/check.js";
import { withBody, type Body, type Design } from "../ir/design.js";
import { toGraph } from "../ir/to-graph.js";
import type { WorkerPool } from "../work/pool.js";
import { figuresOf, type PassRecord, type ProgressSample, type RunReport } from "./run-report.js";
import { acceptResult, fingerprint } from "./contract.js";
import { scriptRunner, taskRunner, type PlanRunner } from "./delegation.js";
import type { RunEvent } from "./events.js";
import { isProved, type Judge, type ProofTools } from "./judge.js";
import type { PassContext } from "./pass.js";
import type { CheckedFiles } from "./preflight.js";
import type { Provenance } from "./provenance.js";
import type { Registry } from "./registry.js";
import { filesOf, type Call } from "./script/plan.js";
import type { WrittenCircuits } from "./written-files.js";

/** Everything outside the design that passes work with. */
export interface Environment {
  readonly registry: Registry;
  readonly files: CheckedFiles;
  readonly pool: WorkerPool;
  readonly seed: number;
  readonly jobStartedAt: number;
  readonly signal: AbortSignal;
  readonly finishEarly: AbortSignal;
  readonly onEvent: (event: RunEvent) => void;
  /** How many passes are waiting for this run, which one of them started. */
  readonly nesting?: number;
}

/** A pass crashed or broke its contract: a fault of the pass, not of the user's input. */
export class PassError extends Error {
  override name = "PassError";

  constructor(
    readonly pass: string,
    cause: unknown,
  ) {
    const fault = cause instanceof InvariantError ? "left a broken design" : "failed";
    super(`the pass ${pass} ${fault}: ${messageOf(cause)}`, { cause });
  }
}

/** What the runner knows of a run, and no pass can reach. */
export interface Oversight {
  /** Bodies whose invariants have been checked. */
  readonly trusted: WeakSet<Body>;
  readonly provenance: Provenance;
  readonly judge: Judge;
  readonly circuits: WrittenCircuits;
  readonly runPlan: PlanRunner;
}

export interface Invocation {
  readonly design: Design;
  readonly record: PassRecord;
  /** The verdicts of the proofs that the pass asked for, with the file that each compared with. */
  readonly proofs: readonly { readonly verdict: RunReport["verdict"]; readonly file?: string }[];
}

/** Runs one pass on the body it needs, times it, and checks what it returns. */
export async function invoke(
  call: Call,
  design: Design,
  environment: Environment,
  { trusted, provenance, judge, circuits, runPlan }: Oversight,
): Promise<Invocation> {
  const { pass, command } = call;
  const start = performance.now();
  const elapsed = (): number => Math.round(performance.now() - start) / 1000;
  const samples: ProgressSample[] = [];
  const onEvent = (event: RunEvent): void => {
    if (event.type === "progress" && event.best !== undefined) {
      const { best, unit } = event;
      if (best !== samples.at(-1)?.best) samples.push({ seconds: elapsed(), best, unit });
    }
    environment.onEvent(event);
  };
  try {
    const input = Object.freeze({ ...prepare(design, call) });
    const before = fingerprint(input);
    const access = provenance.watch(environment.files, design);
    const proofs: Invocation["proofs"][number][] = [];
    const tools = toolsOf({ ...environment, onEvent });
    const prove: PassContext["prove"] = async ({ ...request } = {}) => {
      const { body = input.body, waypoints = [] } = request;
      if (request.body || request.waypoints)
        checkDesign({ ...input, body, waypoints, annotations: {} });
      const finding = await judge.prove(input, request, tools);
      proofs.push({ verdict: finding.stats.verdict, file: request.file });
      return finding;
    };
    const context = Object.assign(contextOf({ ...environment, onEvent }), {
      files: access.files,
      prove,
      run: scriptRunner(runPlan, { ...environment, onEvent }, access.files, input),
    });
    const result = (await pass.run(input, call.options, context)) ?? {};
    if (fingerprint(input) !== before) throw new InvariantError("it changed its input in place");
    if ("body" in result) throw new Error("it must return { design }, not the design itself");
    circuits.note(call, design, access.written);
    const accepted = result.design ? acceptResult(pass, input, result.design, trusted) : design;
    const admitted = result.design
      ? provenance.admit(call, design, accepted, access, tools.warn)
      : design;
    const next = judge.stamp(admitted, inheritedVerdict(call, design, admitted));
    const stats = { ...result.stats };
    if (isProved(stats.verdict) && !proofs.some(({ verdict }) => verdict === stats.verdict)) {
      tools.warn(`${pass.name} claims the verdict ${stats.verdict}, which only a proof can give`);
      delete stats.verdict;
    }
    const record: PassRecord = {
      name: pass.name,
      command,
      seconds: elapsed(),
      stats,
      ...(next.source && { after: figuresOf(next) }),
      ...(samples.length > 0 && { progress: samples }),
    };
    return { design: next, record, proofs };
  } catch (error) {
    environment.signal.throwIfAborted();
    throw attribute(error, call);
  }
}

/** A verdict from an earlier run stays with its body, for `read-best`. It never becomes this run's. */
function inheritedVerdict({ pass }: Call, before: Design, after: Design): Verdict | undefined {
  if (pass.loadsDesign) return after.annotations.verdict;
  const isSame = after.body === before.body && after.errorBound === before.errorBound;
  return isSame ? before.annotations.verdict : undefined;
}

function prepare(design: Design, call: Call): Design {
  const { needs } = call.pass;
  const { kind } = design.body;
  if (design.annotations.verdict === "not-equivalent" && filesOf(call, "output").length > 0) {
    throw new InputError("the design has been proved wrong, so it is not written");
  }
  if (needs === "nothing") return design;
  if (!design.source) throw new InputError("no design has been read");
  if (needs === "design" || needs === kind) return design;
  if (needs === "graph") return withBody(design, toGraph(design.body));
  throw new InputError(`it works on a ${needs}, but the design is a ${kind}`);
}

export function toolsOf({ files, pool, seed, signal, onEvent }: Environment): ProofTools {
  const warn = (text: string): void => onEvent({ type: "warning", text });
  return { seed, pool, files, signal, warn, log: (text) => onEvent({ type: "log", text }) };
}

function contextOf(environment: Environment): Omit<PassContext, "prove" | "run"> {
  const { registry, onEvent } = environment;
  let searching = false;
  return {
    ...toolsOf(environment),
    jobStartedAt: environment.jobStartedAt,
    runOnWorkers: taskRunner(environment.pool),
    get finishEarly() {
      if (!searching) onEvent({ type: "search-start" });
      searching = true;
      return environment.finishEarly;
    },
    extensions: (kind) => registry.extensions[kind] ?? [],
    print: (text) => onEvent({ type: "print", text }),
    progress: (progress) => onEvent({ type: "progress", ...progress }),
  };
}

/** An error that names no file of its own gets the pass's name and its place in the script. */
function attribute(error: unknown, { pass, location }: Call): Error {
  const refusal = asRefusal(error);
  if (!refusal) return new PassError(pass.name, error);
  const { reason, location: own } = refusal;
  const named = own || reason.startsWith(pass.name) ? reason : `${pass.name}: ${reason}`;
  return new (refusal instanceof LimitError ? LimitError : InputError)(named, own ?? location);
}
