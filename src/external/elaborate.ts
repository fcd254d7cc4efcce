import { MissingToolError, toolFailure, type ToolJob, type ToolResult } from "./tool.js";
import { YOSYS, runYosys } from "./yosys.js";

type PlainJob = ToolJob & { readonly script: string };

/** Runs a script in the Yosys on PATH, or else in its WebAssembly build. */
export async function runAnyYosys(job: PlainJob): Promise<ToolResult> {
  try {
    return await runYosys(job);
  } catch (error) {
    if (error instanceof MissingToolError) return runPackagedYosys(job);
    throw error;
  }
}

async function runPackagedYosys({ script, inputs, outputs = [] }: PlainJob): Promise<ToolResult> {
  const yowasp = await import("@yowasp/yosys").catch(() => {
    throw new MissingToolError("Yosys is needed: put it on PATH or install @yowasp/yosys");
  });
  const chunks: Buffer[] = [];
  const collect = (bytes: Uint8Array | null): void =>
    void (bytes && chunks.push(Buffer.from(bytes)));
  const log = (): string => Buffer.concat(chunks).toString();
  const options = { stdout: collect, stderr: collect, decodeASCII: false };
  try {
    const files = await yowasp.runYosys([...YOSYS.flags, "script"], { ...inputs, script }, options);
    const written = outputs.flatMap((name): [string, Uint8Array][] => {
      const content = files?.[name];
      return content instanceof Uint8Array ? [[name, content]] : [];
    });
    return { failed: false, log: log(), outputs: new Map(written) };
  } catch (error) {
    if (error instanceof yowasp.Exit || error instanceof WebAssembly.RuntimeError)
      throw toolFailure(YOSYS, log());
    throw error;
  }
}
