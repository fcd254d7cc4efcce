// Work that a pass hands on: to other passes, and to the workers.
import { InputError, LimitError } from "../base/errors.js";
import { isOwnPackageLent } from "../base/own-package.js";
import { numberedPorts } from "../formats/source.js";
import { checkDesign } from "../ir/check.js";
import { createDesign, outputCount, type Body, type Design } from "../ir/design.js";
import pluginTask from "../work/plugin-task.worker.js";
import type { WorkerPool } from "../work/pool.js";
import type { RunEvent } from "./events.js";
import type { Environment } from "./invoke.js";
import type { Files, PassContext } from "./pass.js";
import type { Outcome } from "./runner.js";
import { parseScript } from "./script/parse.js";
import { callsOf, planScript, type Plan } from "./script/plan.js";
import { variablesFrom } from "./script/variables.js";

export type PlanRunner = (plan: Plan, start: Design, environment: Environment) => Promise<Outcome>;

const MAX_NESTING = 16;

/**
 * A pass's script is a run of its own, with its own judge. The words are the pass's and not the
 * user's, so nothing that it proves or allows reaches the outer run, which sees only a result.
 */
export function scriptRunner(
  runPlan: PlanRunner,
  outer: Environment,
  files: Files,
  { library, objective }: Design,
): PassContext["run"] {
  const nesting = (outer.nesting ?? 0) + 1;
  const inner: Environment = {
    ...outer,
    nesting,
    files: {
      ...files,
      checkReadable: (path) => outer.files.checkReadable(path),
      checkWritable: (path) => outer.files.checkWritable(path),
    },
    onEvent(event: RunEvent) {
      if (event.type === "pass-start") outer.onEvent({ type: "log", text: event.command });
      else if (event.type !== "pass-end") outer.onEvent(event);
    },
  };
  return async (text, subject, variables = {}) => {
    if (nesting > MAX_NESTING) throw new Error(`passes call one another over ${MAX_NESTING} deep`);
    const plan = planScript(parseScript({ text }), outer.registry, variablesFrom(variables));
    // The run's verdict speaks for every circuit that it writes, so the run must know of them.
    const writer = callsOf(plan).find(({ pass }) => pass.writes);
    if (writer) throw new Error(`it may not call ${writer.pass.name}: return the design instead`);
    const start =
      "kind" in subject
        ? { ...designOf(subject), library, objective: objective && { goal: objective.goal } }
        : subject;
    checkDesign(start);
    return runPlan(plan, start, inner);
  };
}

function designOf(body: Body): Design {
  const inputs = numberedPorts("i", body.inputCount);
  return createDesign({
    name: "part",
    inputs,
    outputs: numberedPorts("o", outputCount(body)),
    body,
  });
}

export function taskRunner(pool: WorkerPool): PassContext["runOnWorkers"] {
  return async <Input, Output>(
    module: string,
    { name }: (input: Input) => Output,
    inputs: readonly Input[],
  ) => {
    if (!URL.canParse(module)) throw new Error(`"${module}" is no URL: give import.meta.url`);
    const lendsPackage = isOwnPackageLent();
    const requests = inputs.map((input) => ({ module, name, input, lendsPackage }));
    return (await pool.map(pluginTask, requests)).map((reply) => {
      if ("output" in reply) return reply.output as Awaited<Output>;
      throw new (reply.isLimit ? LimitError : InputError)(reply.reason, reply.location);
    });
  };
}
