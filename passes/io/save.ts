import { gzipSync } from "node:zlib";
import { fewestTerms } from "../../src/flow/two-level.js";
import type { Design } from "../../src/ir/design.js";
import type { PassContext, PassResult } from "../../src/manager/pass.js";
import type { OutputFormat } from "../../src/formats/extensions.js";
import { writeDesign } from "../../src/formats/index.js";
import type { Format } from "../../src/formats/plugin-format.js";
import { describeUnmapped } from "../../src/formats/unmapped.js";
import type { WriteOptions } from "../../src/formats/writing.js";
import { readBack } from "../../src/verify/read-back/read-back.js";

/** The work of every write pass: nothing is written until it has been read back. A path that ends in `.gz` is compressed. */
export async function saveDesign(
  design: Design,
  format: OutputFormat | Format,
  { file, ...options }: WriteOptions & { readonly file: string },
  context: PassContext,
): Promise<PassResult> {
  // A reversible circuit may have to be made and proved first.
  if (format === "qasm") return (await import("./save-qasm.js")).saveQasm(design, file, context);
  const content = await writeDesign(
    format === "pla" ? await asTwoLevel(design, context) : design,
    format,
    {
      ...options,
      warn: (message) => context.warn(message),
    },
  );
  const packed = /\.gz$/i.test(file) ? gzipSync(content) : content;
  const isChecked = await readBack(packed, design, format, file, context);
  await context.files.write(file, packed);
  // Yosys, which asks for wires, maps the flip-flops itself.
  const unmapped =
    options.wires || typeof format === "object" ? [] : describeUnmapped(design, format);
  for (const sentence of unmapped) context.warn(`${file}: ${sentence}`);
  return isChecked ? {} : { stats: { verdict: "undecided" } };
}

/** A cover is written as it is. Whether to use the don't-cares was for earlier passes to say. */
async function asTwoLevel(design: Design, context: PassContext): Promise<Design> {
  if (design.body.kind === "cover" || design.boundaries.length > 0) return design;
  const options = {
    effort: "fast",
    seed: context.seed,
    useDontCares: false,
    allowEsop: true,
  } as const;
  return { ...design, body: await fewestTerms(design, options, context) };
}
