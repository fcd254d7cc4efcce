import { asRefusal, messageOf } from "../base/errors.js";
import { checkDesign } from "../ir/check.js";
import { createDesign, type Design } from "../ir/design.js";
import type { Library } from "../ir/library.js";
import { extensionOf } from "./extensions.js";

/** A circuit format that a plugin adds to `read`, `cec` and `write`. */
export interface Format {
  /** For `--format`. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Gives a design from `createDesign`, or throws an `InputError`. The bytes come unzipped. */
  read(
    bytes: Uint8Array,
    source: { readonly file: string; readonly library?: Library; warn(message: string): void },
  ): Design | Promise<Design>;
  /** What it gives is written only if `read` makes the same ports, latches and logic of it. */
  write?(design: Design): string | Uint8Array | Promise<string | Uint8Array>;
}

export const formatOfPath = (formats: readonly Format[], path: string): Format | undefined =>
  formats.find(({ extensions }) => extensions.includes(extensionOf(path)));

/** A file holds a circuit and no more: a source, an error bound or a verdict is not taken from it. */
export async function readInFormat(
  format: Format,
  bytes: Uint8Array,
  { file, library, warn }: Parameters<Format["read"]>[1],
): Promise<Design> {
  return blaming(format, async () => {
    const read = await format.read(Uint8Array.from(bytes), { file, library, warn });
    const { name, inputs, outputs, boundaries, body, dontCare } = read;
    const design = createDesign({ name, inputs, outputs, boundaries, body, dontCare });
    checkDesign(design);
    return design;
  });
}

export async function writeInFormat(format: Format, design: Design): Promise<string | Uint8Array> {
  return blaming(format, async () => {
    const content = await format.write?.(design);
    if (typeof content === "string") return content;
    if (content instanceof Uint8Array) return Uint8Array.from(content);
    throw new Error("its write must give a string or bytes");
  });
}

async function blaming<Result>({ name }: Format, step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw (
      asRefusal(error) ?? new Error(`the format ${name}: ${messageOf(error)}`, { cause: error })
    );
  }
}
