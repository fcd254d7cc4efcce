// The WebAssembly build of Yosys. It has a thread of its own, so that it can be stopped.
import type { ToolJob, ToolResult } from "./tool.js";

export interface PackagedJob extends Pick<ToolJob, "inputs" | "outputs"> {
  readonly words: string[];
}

export default async function run({
  words,
  inputs,
  outputs = [],
}: PackagedJob): Promise<ToolResult> {
  const yowasp = await import("@yowasp/yosys");
  const chunks: Buffer[] = [];
  const collect = (bytes: Uint8Array | null): void =>
    void (bytes && chunks.push(Buffer.from(bytes)));
  const log = (): string => Buffer.concat(chunks).toString();
  const options = { stdout: collect, stderr: collect, decodeASCII: false };
  try {
    const files = await yowasp.runYosys(words, inputs, options);
    const written = outputs.flatMap((name): [string, Uint8Array][] => {
      const content = files?.[name];
      return content instanceof Uint8Array ? [[name, content]] : [];
    });
    return { failed: false, log: log(), outputs: new Map(written) };
  } catch (error) {
    if (error instanceof yowasp.Exit) return { failed: true, log: log(), outputs: new Map() };
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    const advice = "the packaged Yosys crashed or ran out of memory: --yosys chooses another";
    return { failed: true, log: `${log()}\nERROR: ${advice}`, outputs: new Map() };
  }
}
