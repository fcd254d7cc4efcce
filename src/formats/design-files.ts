import { normalize } from "node:path";
import { InputError } from "../base/errors.js";
import type { Design } from "../ir/design.js";
import { inputFormatOf } from "./extensions.js";
import { readDesign, type ReadOptions } from "./index.js";
import { formatOfPath } from "./plugin-format.js";
import { unpack } from "./text.js";
import { addFileList, isFileList, type Project } from "./verilog/file-list.js";

type Options = ReadOptions &
  Required<Pick<ReadOptions, "readFile" | "warn">> & {
    /** File lists, whatever their extension. */
    readonly lists?: readonly string[];
  };

/** One design from one file of any format, or from several Verilog files and lists of them. */
export async function readDesignFiles(paths: readonly string[], options: Options): Promise<Design> {
  const project: Project = {
    files: [],
    includeFolders: [...(options.includeFolders ?? [])],
    macros: [],
  };
  const { lists = [] } = options;
  for (const path of [...lists.filter((list) => !paths.includes(list)), ...paths]) {
    if (lists.includes(path) || (isFileList(path) && !options.format))
      await addFileList(path, project, options);
    else project.files.push(path);
  }
  // Lists that include one another often name a file twice.
  const [file, ...moreFiles] = new Map(
    project.files.map((path) => [normalize(path), path]),
  ).values();
  if (file === undefined) throw new InputError("the list names no file", { file: paths[0] });
  const bytes = await options.readFile(file);
  const macros = [...project.macros, ...(options.macros ?? [])];
  const settings = { ...options, includeFolders: project.includeFolders, macros, moreFiles };
  if (moreFiles.length === 0 && !options.parameters?.length)
    return readDesign(bytes, file, settings);
  for (const path of [file, ...moreFiles]) {
    const format =
      options.format ??
      formatOfPath(options.formats ?? [], path) ??
      formatOf(path === file ? bytes : await options.readFile(path), path);
    if (format === "verilog") continue;
    const name = typeof format === "string" ? format : format.name;
    const what = moreFiles.length > 0 ? "can be read from several files" : "has parameters";
    throw new InputError(`this is ${name}, and only Verilog ${what}`, { file: path });
  }
  return readDesign(bytes, file, { ...settings, format: "verilog" });
}

/** A file of macros or a package has no sign of its format. */
function formatOf(bytes: Uint8Array, file: string): string {
  try {
    return inputFormatOf(unpack(bytes, file), file);
  } catch (error) {
    if (error instanceof InputError) return "verilog";
    throw error;
  }
}
