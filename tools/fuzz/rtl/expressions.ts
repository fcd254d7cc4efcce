// Random Verilog expressions over a module's signals.
import { range } from "../../../src/base/arrays.js";
import type { Random } from "../../../src/logic/random.js";

export interface Signal {
  readonly name: string;
  readonly width: number;
}

const BITWISE = ["&", "|", "^", "~^", "==", "!=", "&&", "||"];
const ARITHMETIC = ["+", "-", "*", "<", "<=", ">", ">=", "===", "!=="];
const SHIFTS = ["<<", ">>", "<<<", ">>>"];
const UNARY = ["~", "!", "&", "|", "^", "~&", "~|"];

export class Expressions {
  /** With `isStructural`, only what xorsyn reads without Yosys. */
  constructor(
    private readonly random: Random,
    readonly signals: Signal[],
    private readonly isStructural = false,
  ) {}

  digits(width: number, alphabet = "01"): string {
    return `${width}'b${range(width)
      .map(() => this.random.pick([...alphabet]))
      .join("")}`;
  }

  constant(width = 1 + this.random.below(4)): string {
    const digits = this.digits(width);
    return !this.isStructural && this.random.chance(0.4) ? digits.replace("'", "'s") : digits;
  }

  /** A part of a signal, of at most this width. */
  part(most: number): string {
    const { name, width } = this.random.pick(this.signals);
    const low = this.random.below(width);
    // Icarus 11 leaves a selection of all the bits signed.
    if (low === 0 && most >= width) return `{${name}}`;
    return `${name}[${Math.min(width, low + most) - 1}:${low}]`;
  }

  /** It is never x while the signals are not. */
  any(depth = 2): string {
    const { random } = this;
    const whole = (): string => random.pick(this.signals).name;
    if (depth === 0)
      return random.pick([whole, whole, whole, () => this.part(3), () => this.constant()])();
    const sub = (): string => this.any(random.below(depth));
    const structural = [
      () => `(${sub()} ${random.pick(BITWISE)} ${sub()})`,
      () => `(${random.pick(UNARY)}${sub()})`,
      () => `(${sub()} ? ${sub()} : ${sub()})`,
      () => `{${sub()}, {${1 + random.below(2)}{${this.part(2)}}}}`,
    ];
    const arithmetic = [
      () => `(${sub()} ${random.pick(ARITHMETIC)} ${sub()})`,
      () => `(${sub()} ${random.pick(["+", "-"])} ${sub()})`,
      () => `(${sub()} ${random.pick(SHIFTS)} ${this.part(2)})`,
      () => `${random.pick(["$signed", "$unsigned"])}(${sub()})`,
      () => `(-${sub()})`,
    ];
    return random.pick(this.isStructural ? structural : [...structural, ...arithmetic])();
  }

  /** It may be x, so it goes to an output and nowhere else. */
  risky(): string {
    const { random } = this;
    const { name } = random.pick(this.signals);
    const index = (): string => random.pick([this.part(2), "d"]);
    return random.pick([
      () => `${this.any(0)} ${random.pick(["/", "%"])} ${this.any(0)}`,
      () => `${random.pick([name, this.constant(3)])} ** ${this.part(2)}`,
      // Under a negative exponent, Icarus 11 takes an unsigned base of all ones for -1.
      () => `$signed(${name}) ** d`,
      () => `${name}[${index()}]`,
      () => `${name}[${index()} ${random.pick(["+:", "-:"])} 2]`,
      () => `${this.part(1)} ? ${this.digits(3, "01x")} : ${this.any(1)}`,
    ])();
  }
}
