import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError, LimitError, messageOf } from "../base/errors.js";
import type { CheckedFiles } from "../manager/preflight.js";

/** The path that stands for standard input or standard output. */
export const STANDARD_STREAM = "-";

const MAX_FILE_BYTES = 2 ** 30;

export class DiskFiles implements CheckedFiles {
  readonly written = new Set<string>();
  private standardInput?: Promise<Uint8Array>;

  async read(path: string): Promise<Uint8Array> {
    if (path === STANDARD_STREAM)
      return (this.standardInput ??= process.stdin
        .toArray()
        .then((chunks) => Buffer.concat(chunks)));
    this.checkReadable(path);
    return attempt("read", path, () => fs.readFileSync(path));
  }

  async list(folder: string): Promise<string[]> {
    return attempt("read", folder, () => fs.readdirSync(folder));
  }

  async write(path: string, content: string | Uint8Array): Promise<void> {
    if (path === STANDARD_STREAM) process.stdout.write(content);
    else attempt("written", path, () => writeWhole(path, content));
    this.written.add(path);
  }

  checkReadable(path: string): void {
    if (path === STANDARD_STREAM) return;
    const { size } = attempt("read", path, () => {
      fs.accessSync(path, fs.constants.R_OK);
      return refuseFolder(fs.statSync(path));
    });
    if (size > MAX_FILE_BYTES) {
      throw new LimitError("the file is larger than the limit of 1 GiB", { file: path });
    }
  }

  checkWritable(path: string): void {
    if (path === STANDARD_STREAM) return;
    attempt("written", path, () => {
      const { target, existing } = destinationOf(path);
      if (existing && !existing.isFile()) return;
      // Permissions do not tell the whole story, so make the very file that a write starts with.
      fs.writeFileSync(draftOf(target), "", { flag: "wx" });
      fs.rmSync(draftOf(target));
    });
  }
}

function destinationOf(path: string): { target: string; existing?: fs.Stats } {
  if (/[/\\]$/.test(path)) throw new Error("it is a folder");
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (!existing) return { target: path };
  fs.accessSync(path, fs.constants.W_OK);
  return { target: refuseFolder(existing).isFile() ? fs.realpathSync(path) : path, existing };
}

/** Tasks on several machines may share a folder, so the process number alone is not enough. */
const DRAFT_TAG = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;

const draftOf = (target: string): string =>
  join(dirname(target), `.${basename(target).slice(0, 32)}.${DRAFT_TAG}`);

/** Writes beside the target and renames. A device or pipe cannot be replaced, and is written to. */
function writeWhole(path: string, content: string | Uint8Array): void {
  const { target, existing } = destinationOf(path);
  if (existing && !existing.isFile()) return fs.writeFileSync(target, content);
  const draft = draftOf(target);
  try {
    fs.writeFileSync(draft, content, { flag: "wx", flush: true });
    if (existing) fs.chmodSync(draft, existing.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function refuseFolder(stats: fs.Stats): fs.Stats {
  if (stats.isDirectory()) throw new Error("it is a folder");
  return stats;
}

export function attempt<Result>(verb: "read" | "written", file: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    const known = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
    throw new InputError(`cannot be ${verb}: ${known?.[1] ?? messageOf(error)}`, { file });
  }
}
