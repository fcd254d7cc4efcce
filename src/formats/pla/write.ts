import { InputError } from "../../base/errors.js";
import { inputWords, outputWords, type Cover } from "../../ir/cover.js";
import type { Design } from "../../ir/design.js";
import { getBit } from "../../logic/bits.js";
import { Namer, namePorts } from "../names.js";
import { joinLines } from "../text.js";
import { keepAdvice, notices, type WriteOptions } from "../writing.js";
import { toPlaCover } from "../../sum-of-products/collapse.js";

const ILLEGAL = /[\s#|\p{Cc}]/gu;

/** The don't-cares are written while the cover is still as read, since nothing has used them yet. */
export function writePla(design: Design, { dontCares }: WriteOptions = {}): string {
  if (design.boundaries.length > 0) {
    throw new InputError(
      `a PLA cannot hold latches or instances: write Verilog, BLIF or JSON${keepAdvice(design)}`,
    );
  }
  const cover = toPlaCover(design.body);
  const isEsop = cover.form === "xor";
  if (isEsop && dontCares) throw new InputError("an XOR cover's PLA cannot hold don't-cares");
  const withDontCares = dontCares || (!isEsop && design.waypoints.length === 0);
  const free = withDontCares && design.dontCare ? rows(toPlaCover(design.dontCare), "-") : [];
  const { inputs, outputs } = namePorts(design, new Namer(ILLEGAL));
  return joinLines([
    ...notices(design, "# "),
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    ...(inputs.length > 0 ? [`.ilb ${inputs.join(" ")}`] : []),
    ...(outputs.length > 0 ? [`.ob ${outputs.join(" ")}`] : []),
    ...(isEsop ? [".type esop"] : []),
    `.p ${cover.cubeCount + free.length}`,
    ...rows(cover, "1"),
    ...free,
    ".e",
  ]);
}

function rows(cover: Cover, mark: string): string[] {
  const { inputCount, outputCount } = cover;
  const [absent, zero, one, used] = Buffer.from(`-01${mark}`);
  const row = Buffer.alloc(inputCount + 1 + outputCount, " ");
  return Array.from({ length: cover.cubeCount }, (_, cube) => {
    const [inputsAt, outputsAt] = [cube * inputWords(cover), cube * outputWords(cover)];
    for (let input = 0; input < inputCount; input++) {
      const value = getBit(cover.value, input, inputsAt) ? one : zero;
      row[input] = getBit(cover.care, input, inputsAt) ? value : absent;
    }
    for (let output = 0; output < outputCount; output++) {
      row[inputCount + 1 + output] = getBit(cover.uses, output, outputsAt) ? used : zero;
    }
    return row.toString("latin1");
  });
}
