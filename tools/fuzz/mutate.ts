import type { Random } from "../../src/logic/random.js";

const INSERTIONS = [
  ..."\n \t\\#;,:.=()[]{}\"'`-~!&|^?01x\0\xff",
  ...["", "-1", "4294967296", "1e999", "__proto__", "constructor", "/*", "//", "(*", "null"],
];

type Mutation = (text: string, random: Random) => string;

/** Changes one of the pieces that a pattern finds. The others are on offer as replacements. */
const changing =
  (
    pattern: RegExp,
    change: (piece: string, pieces: string[], random: Random) => string,
  ): Mutation =>
  (text, random) => {
    const found = [...text.matchAll(pattern)];
    if (found.length === 0) return text;
    const { index, 0: piece } = random.pick(found);
    const pieces = found.map(([other]) => other);
    return text.slice(0, index) + change(piece, pieces, random) + text.slice(index + piece.length);
  };

const [BYTE, WORD, NUMBER, LINE] = [/[^]/g, /[\w.$]+/g, /\d+/g, /.*\n/g];

const MUTATIONS: readonly Mutation[] = [
  (text, random) => text.slice(0, random.below(text.length)),
  changing(BYTE, (byte, _, random) =>
    String.fromCharCode(byte.charCodeAt(0) ^ (1 << random.below(8))),
  ),
  changing(BYTE, (byte, _, random) => random.pick(INSERTIONS) + byte),
  changing(BYTE, (_, __, random) => random.pick(INSERTIONS)),
  changing(WORD, (_, words, random) => random.pick(words)),
  changing(WORD, (_, __, random) => random.pick(INSERTIONS)),
  changing(NUMBER, (number, _, random) => String(Number(number) + random.below(5) - 2)),
  changing(LINE, () => ""),
  changing(LINE, (line, lines, random) => random.pick(lines) + line),
];

/** The file after one to three slips of the kind that editors, tools and disks make. */
export function mutate(bytes: Uint8Array, random: Random): Uint8Array {
  let text = Buffer.from(bytes).toString("latin1");
  for (let count = random.below(3); count >= 0; count--)
    text = random.pick(MUTATIONS)(text, random);
  return Buffer.from(text, "latin1");
}
