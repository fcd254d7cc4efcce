import { InputError } from "../../base/errors.js";
import { CoverBuilder } from "../../ir/cover.js";
import { setBit } from "../../logic/bits.js";
import { isZero } from "../../logic/truth-table.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";

/** Sorts a PLA's cubes into their sets. A cube may run over several lines, but ends with one. */
export class CubeReader {
  readonly on: CoverBuilder;
  readonly off: CoverBuilder;
  readonly free: CoverBuilder;
  /** The line of each cube in `on` and in `off`. */
  readonly onLines: number[] = [];
  readonly offLines: number[] = [];
  rowCount = 0;
  private readonly masks: Record<"care" | "value" | "on" | "off" | "free", Uint32Array>;
  private readonly width: number;
  private column = 0;
  private firstLine = 0;

  constructor(
    private readonly inputCount: number,
    private readonly outputCount: number,
    private readonly file: string,
  ) {
    const builder = (): CoverBuilder => new CoverBuilder(inputCount, outputCount);
    [this.on, this.off, this.free] = [builder(), builder(), builder()];
    const inputs = (): Uint32Array => new Uint32Array(this.on.inputWords);
    const outputs = (): Uint32Array => new Uint32Array(this.on.outputWords);
    this.masks = {
      care: inputs(),
      value: inputs(),
      on: outputs(),
      off: outputs(),
      free: outputs(),
    };
    this.width = inputCount + outputCount;
  }

  read(content: string, line: number): void {
    if (this.column === 0) this.firstLine = line;
    for (let at = 0; at < content.length; at++) {
      const symbol = content[at];
      if (symbol === " " || symbol === "|" || symbol === "\t") continue;
      if (this.column === this.width) this.wrongLength(line === this.firstLine ? "long" : "short");
      const column = this.column++;
      const isKnown =
        column < this.inputCount
          ? this.setInput(column, symbol)
          : this.setOutput(column - this.inputCount, symbol);
      if (isKnown) continue;
      const part = column < this.inputCount ? "input" : "output";
      throw new InputError(`${quote(symbol)} is not allowed in a cube's ${part} part`, {
        file: this.file,
        line,
      });
    }
    if (this.column === this.width) this.addCube();
  }

  checkComplete(): void {
    if (this.column > 0) this.wrongLength("short");
  }

  private wrongLength(how: string): never {
    const cause = `this cube is too ${how} for ${this.inputCount} inputs and ${this.outputCount} outputs`;
    throw new InputError(cause, { file: this.file, line: this.firstLine });
  }

  private setInput(input: number, symbol: string): boolean {
    if ("-2xX".includes(symbol)) return true;
    setBit(this.masks.care, input);
    if (symbol === "0") return true;
    setBit(this.masks.value, input);
    return symbol === "1" || symbol === "4";
  }

  private setOutput(output: number, symbol: string): boolean {
    if (symbol === "0") setBit(this.masks.off, output);
    else if (symbol === "1" || symbol === "4") setBit(this.masks.on, output);
    else if (symbol === "-" || symbol === "2") setBit(this.masks.free, output);
    else return symbol === "~" || symbol === "3";
    return true;
  }

  private addCube(): void {
    const location = { file: this.file, line: this.firstLine };
    checkLimit("cubes", ++this.rowCount, location);
    if (this.addTo(this.on, this.masks.on)) this.onLines.push(this.firstLine);
    if (this.addTo(this.off, this.masks.off)) this.offLines.push(this.firstLine);
    this.addTo(this.free, this.masks.free);
    this.masks.care.fill(0);
    this.masks.value.fill(0);
    this.column = 0;
  }

  private addTo(set: CoverBuilder, outputs: Uint32Array): boolean {
    if (isZero(outputs)) return false;
    set.add(this.masks.care, this.masks.value, outputs);
    outputs.fill(0);
    return true;
  }
}
