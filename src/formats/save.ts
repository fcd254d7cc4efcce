import { gzipSync } from "node:zlib";
import type { Design } from "../ir/design.js";
import type { PassContext, PassResult } from "../manager/pass.js";
import type { OutputFormat } from "./extensions.js";
import { writeDesign } from "./index.js";
import type { WriteOptions } from "./writing.js";

/** The work of every write pass. A path that ends in `.gz` is compressed. */
export async function saveDesign(
  design: Design,
  format: OutputFormat,
  { file, ...options }: WriteOptions & { readonly file: string },
  context: PassContext,
): Promise<PassResult> {
  // A reversible circuit may have to be made and proved first.
  if (format === "qasm")
    return (await import("../reversible/save.js")).saveQasm(design, file, context);
  const content = await writeDesign(design, format, {
    ...options,
    warn: (message) => context.warn(message),
  });
  await context.files.write(file, /\.gz$/i.test(file) ? gzipSync(content) : content);
  return {};
}
