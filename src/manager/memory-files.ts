import { basename, dirname } from "node:path";
import { InputError } from "../base/errors.js";
import type { CheckedFiles } from "./preflight.js";

export type FileContent = string | Uint8Array;

/** Files that never touch the disk. A script can read back what it wrote. */
export class MemoryFiles implements CheckedFiles {
  readonly written = new Map<string, FileContent>();
  private readonly contents: Map<string, FileContent>;

  constructor(given: Readonly<Record<string, FileContent>> = {}) {
    this.contents = new Map(Object.entries(given));
  }

  async read(path: string): Promise<Uint8Array> {
    const content = this.contentOf(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  }

  async list(folder: string): Promise<string[]> {
    const paths = [...this.contents.keys()].filter((path) => dirname(path) === folder);
    return paths.map((path) => basename(path));
  }

  async write(path: string, content: FileContent): Promise<void> {
    this.contents.set(path, content);
    this.written.set(path, content);
  }

  checkReadable(path: string): void {
    this.contentOf(path);
  }

  checkWritable(): void {}

  private contentOf(path: string): FileContent {
    const content = this.contents.get(path);
    if (content === undefined) throw new InputError("there is no such file", { file: path });
    return content;
  }
}
