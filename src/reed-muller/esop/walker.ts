import { instantiateKernel } from "../../base/kernel.js";
import { CoverBuilder, inputWords, outputWords, type Cover } from "../../ir/cover.js";
import type { Diagram } from "../boolean-function.js";

/** An XOR cover inside the ESOP kernel. */
export class Walker {
  /** Of the best cover so far. */
  terms: number;
  private readonly kernel = instantiateKernel("esop");
  private readonly address: number;
  private readonly inputWords: number;
  private readonly cubeWords: number;

  /** The cubes of `start` add up by XOR. `dontCare` says where each output may change. */
  constructor(
    private readonly start: Cover,
    seed: number,
    dontCare?: Diagram,
  ) {
    const { inputCount, outputCount, cubeCount, care, value, uses } = start;
    const words = (this.inputWords = inputWords(start));
    const usesWords = outputWords(start);
    this.cubeWords = 2 * words + usesWords;
    this.address = this.kernel.prepare(inputCount, outputCount, cubeCount, seed);
    const cubes = this.view(this.address);
    for (let cube = 0, at = 0; cube < cubeCount; cube++, at += this.cubeWords) {
      for (let word = 0; word < words; word++) {
        cubes[at + word] = ~value[cube * words + word];
        cubes[at + words + word] = value[cube * words + word] | ~care[cube * words + word];
      }
      cubes.set(uses.subarray(cube * usesWords, (cube + 1) * usesWords), at + 2 * words);
    }
    if (dontCare) this.loadDontCares(dontCare);
    this.terms = this.kernel.restart();
  }

  /** A link that adds a cube is taken with the chance `uphill`, up to `slack` above the best. */
  walk(moves: number, uphill: number, slack: number): void {
    this.terms = this.kernel.walk(moves, uphill, slack, false);
  }

  /** Goes back to the best cover, and takes only links that save terms or add no literals. */
  shorten(moves: number): void {
    this.kernel.restart();
    this.kernel.walk(moves, 0, 0, true);
    this.terms = this.kernel.restart();
  }

  toCover(): Cover {
    const { inputWords: words, cubeWords, start } = this;
    const builder = new CoverBuilder(start.inputCount, start.outputCount);
    const cubes = this.view(this.address);
    for (let at = 0; at < this.terms * cubeWords; at += cubeWords) {
      const zeros = cubes.subarray(at, at + words);
      const care = zeros.map((word, place) => word ^ cubes[at + words + place]);
      builder.add(
        care,
        zeros.map((word) => ~word),
        cubes.subarray(at + 2 * words, at + cubeWords),
      );
    }
    return builder.finish("xor");
  }

  private view(address: number): Uint32Array {
    return new Uint32Array(this.kernel.memory.buffer, address);
  }

  private loadDontCares({ bdd, outputs }: Diagram): void {
    const words = this.view(this.kernel.allocateDontCares(outputs.length, bdd.nodeCount));
    words.set(outputs);
    for (let node = 1; node < bdd.nodeCount; node++) {
      words.set(
        [bdd.topVariable(2 * node), bdd.low(2 * node), bdd.high(2 * node)],
        outputs.length + 3 * node,
      );
    }
  }
}
