import { InputError, LimitError, messageOf } from "../base/errors.js";
import { InvariantError } from "../ir/check.js";
import { withBody, type Body, type Design } from "../ir/design.js";
import { toGraph } from "../ir/to-graph.js";
import type { WorkerPool } from "../work/pool.js";
import { figuresOf, type PassRecord, type ProgressSample } from "./run-report.js";
import { acceptResult, fingerprint } from "./contract.js";
import type { RunEvent } from "./events.js";
import type { PassContext } from "./pass.js";
import type { CheckedFiles } from "./preflight.js";
import type { Registry } from "./registry.js";
import { filesOf, type Call } from "./script/plan.js";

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

/** Runs one pass on the body it needs, times it, and checks what it returns. */
export async function invoke(
  call: Call,
  design: Design,
  environment: Environment,
  trusted: WeakSet<Body>,
): Promise<{ design: Design; record: PassRecord }> {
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
    const input = prepare(design, call);
    const before = fingerprint(input);
    const context = contextOf({ ...environment, onEvent });
    const result = (await pass.run(input, call.options, context)) ?? {};
    if (fingerprint(input) !== before) throw new InvariantError("it changed its input in place");
    if ("body" in result) throw new Error("it must return { design }, not the design itself");
    const next = result.design ? acceptResult(pass, input, result, trusted) : design;
    const record: PassRecord = {
      name: pass.name,
      command,
      seconds: elapsed(),
      stats: result.stats ?? {},
      ...(next.source && { after: figuresOf(next.body) }),
      ...(samples.length > 0 && { progress: samples }),
    };
    return { design: next, record };
  } catch (error) {
    environment.signal.throwIfAborted();
    throw attribute(error, call);
  }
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

function contextOf(environment: Environment): PassContext {
  const { registry, files, pool, seed, signal, onEvent } = environment;
  let searching = false;
  return {
    seed,
    jobStartedAt: environment.jobStartedAt,
    pool,
    files,
    signal,
    get finishEarly() {
      if (!searching) onEvent({ type: "search-start" });
      searching = true;
      return environment.finishEarly;
    },
    extensions: (kind) => registry.extensions[kind] ?? [],
    print: (text) => onEvent({ type: "print", text }),
    warn: (text) => onEvent({ type: "warning", text }),
    log: (text) => onEvent({ type: "log", text }),
    progress: (progress) => onEvent({ type: "progress", ...progress }),
  };
}

const REFUSALS = new Map(Object.entries({ InputError, LimitError }));

/** An error that names no file of its own gets the pass's name and its place in the script. */
function attribute(error: unknown, { pass, location }: Call): Error {
  // Told by name, since a plugin may throw the classes of another copy of this package.
  const Refusal = error instanceof Error && REFUSALS.get(error.name);
  if (!Refusal && !(error instanceof InputError)) return new PassError(pass.name, error);
  const { reason, location: own } = error as InputError;
  const named = own || reason.startsWith(pass.name) ? reason : `${pass.name}: ${reason}`;
  return new (Refusal || InputError)(named, own ?? location);
}
