import { createInterface } from "node:readline";
import { InputError } from "../../base/errors.js";
import { emptyDesign, type Design } from "../../ir/design.js";
import type { Registry } from "../../manager/registry.js";
import { UnfinishedScriptError } from "../../manager/script/tokens.js";
import { execute } from "../execute.js";
import { EXIT, complain } from "../exit.js";
import type { Flags } from "../flags.js";
import { helpText } from "../help.js";
import { planJob } from "../../api/plan-job.js";
import { VERSION } from "../version.js";
import { complete } from "./complete.js";
import { loadHistory, saveHistory } from "./history.js";

const HISTORY_SIZE = 1000;
const UNDO_DEPTH = 20;

/** Runs one line after another on the same design. A line that fails leaves it as it was. */
export async function runShell(flags: Flags, registry: Registry): Promise<number> {
  const session = new Session({ ...flags, library: undefined }, registry);
  await session.run("", flags);
  console.log(`xorsyn ${VERSION}. Type help, help PASS, undo or exit. Tab completes.`);
  const lines = createInterface({
    input: process.stdin,
    output: process.stdout,
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => complete(line, registry),
  });
  let open = true;
  let pending = "";
  const prompt = (): void => {
    lines.setPrompt(pending ? "      > " : "xorsyn> ");
    if (open) lines.prompt();
  };
  lines.on("history", saveHistory).on("close", () => (open = false));
  lines.on("SIGINT", () => {
    pending = "";
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    prompt();
  });

  prompt();
  for await (const line of lines) {
    if (!pending && /^\s*(exit|quit)\s*$/.test(line)) break;
    // Out of raw mode, Ctrl-C is a signal again and reaches the running pass.
    if (open) process.stdin.setRawMode(false).pause();
    const text = `${pending}${line}\n`;
    pending = (await session.accept(text)) ? "" : text;
    if (open) process.stdin.setRawMode(true).resume();
    prompt();
  }
  lines.close();
  return EXIT.done;
}

class Session {
  private design = emptyDesign();
  private earlier: Design[] = [];

  constructor(
    private readonly flags: Flags,
    private readonly registry: Registry,
  ) {}

  /** Acts on the text, unless more lines are needed to complete it. */
  async accept(text: string): Promise<boolean> {
    const [command, topic] = text.trim().split(/\s+/);
    if (text.endsWith("\\\n")) return false;
    try {
      if (command === "help") console.log(helpText(this.registry, topic));
      else if (command === "undo") this.undo();
      else await this.run(text, this.flags);
    } catch (error) {
      if (error instanceof UnfinishedScriptError) return false;
      complain(error, this.flags.verbose);
    }
    return true;
  }

  async run(text: string, flags: Flags): Promise<void> {
    const { registry, design: before } = this;
    const plan = planJob({ text }, undefined, flags, registry);
    const { design } = await execute({ plan, registry, flags, design: before, interactive: true });
    if (design.body !== before.body || design.library !== before.library) {
      this.earlier = [...this.earlier, before].slice(-UNDO_DEPTH);
    }
    this.design = design;
  }

  private undo(): void {
    const design = this.earlier.pop();
    if (!design) throw new InputError("there is nothing to undo");
    this.design = design;
  }
}
