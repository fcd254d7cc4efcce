// Dijkstra's shunting yard, so that an expression may be nested as deeply as it likes.
import { FALSE } from "../../ir/graph.js";
import { checkLimit } from "../limits.js";
import type { Lexer } from "./lexer.js";
import type { Nets } from "./nets.js";
import { literalBits } from "./numbers.js";
import { evaluate, isUnary, leaf, termOf, type Bits, type Term } from "./operators.js";

const PRECEDENCE = new Map([
  ["||", 2],
  ["&&", 3],
  ["|", 4],
  ["^", 5],
  ["~^", 5],
  ["^~", 5],
  ["&", 6],
  ["==", 7],
  ["!=", 7],
]);
const CONDITIONAL = 1;
const UNARY = 8;

/** An operator that waits for its operands, or (with precedence 0) an open bracket or `?`. */
interface Pending {
  readonly operator: string;
  readonly precedence: number;
  arity: number;
  /** For a `{` that repeats its content. */
  repeats?: number;
}

export class ExpressionReader {
  private terms: Term[] = [];
  /** A plain number is signed, which shows in `~0`. */
  private hasInteger = false;
  private readonly operands: Term[] = [];
  private readonly pending: Pending[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly nets: Nets,
  ) {}

  /** Reads an expression and returns at least `width` bits of it, lowest first. */
  read(width = 0): Bits {
    this.terms = [];
    do this.readOperand();
    while (this.readOperator());
    this.operands.pop();
    return evaluate(this.nets.network, this.terms, width);
  }

  /** `signed` may be set for an unsigned expression too, but is never missing from a signed one. */
  readWithSign(): { signals: Bits; signed: boolean } {
    this.hasInteger = false;
    const signals = this.read();
    const mayBeNegative = this.hasInteger && signals.at(-1) !== FALSE;
    return { signals, signed: mayBeNegative || this.terms.some(({ signed }) => signed) };
  }

  private readOperand(): void {
    const { lexer, pending } = this;
    for (;;) {
      if (lexer.at("(") || lexer.at("{"))
        pending.push({ operator: lexer.next(), precedence: 0, arity: 1 });
      else if (lexer.is("mark") && isUnary(lexer.text))
        pending.push({ operator: `u${lexer.next()}`, precedence: UNARY, arity: 1 });
      else if (lexer.is("name")) return this.push(this.reference());
      else {
        const bits = this.constant();
        const open = pending.at(-1);
        if (!lexer.at("{") || open?.operator !== "{" || open.arity > 1)
          return this.push(leaf(bits));
        open.repeats = bits.reduceRight((count, bit) => 2 * count + bit, 0) || lexer.unexpected();
        checkLimit("bits in a vector", open.repeats, lexer.location);
      }
    }
  }

  /** Closes what can be closed, and says whether another operand is to follow. */
  private readOperator(): boolean {
    const { lexer, pending } = this;
    for (;;) {
      const precedence = lexer.is("mark") ? PRECEDENCE.get(lexer.text) : undefined;
      this.reduce(precedence ?? (lexer.at("?") ? CONDITIONAL + 1 : CONDITIONAL));
      if (precedence || lexer.at("?")) {
        pending.push({ operator: lexer.next(), precedence: precedence ?? 0, arity: 2 });
        return true;
      }
      const open = pending.pop();
      if (!open) return false;
      if (open.operator === "?") {
        lexer.expect(":");
        pending.push({ operator: "?", precedence: CONDITIONAL, arity: 3 });
        return true;
      }
      if (open.operator === "{" && !open.repeats && lexer.accept(",")) {
        pending.push({ ...open, arity: open.arity + 1 });
        return true;
      }
      lexer.expect(open.operator === "{" ? "}" : ")");
      if (open.operator === "{") this.apply(open);
    }
  }

  private reduce(weakest: number): void {
    for (
      let top = this.pending.at(-1);
      top && top.precedence >= weakest;
      top = this.pending.at(-1)
    ) {
      this.pending.pop();
      this.apply(top);
    }
  }

  private apply({ operator, arity, repeats }: Pending): void {
    const operands = this.operands.splice(-arity);
    this.push(
      termOf(
        this.nets.network,
        operator,
        repeats ? new Array<Term>(repeats).fill(operands[0]) : operands,
      ),
    );
  }

  private push(term: Term): void {
    this.terms.push(term);
    this.operands.push(term);
  }

  private reference(): Term {
    const { lexer, nets } = this;
    const name = lexer.next();
    if (!lexer.accept("[")) return leaf(nets.whole(name), nets.isSigned(name));
    const left = lexer.integer();
    const right = lexer.accept(":") ? lexer.integer() : left;
    lexer.expect("]");
    return leaf(nets.select(name, { left, right }));
  }

  /** Signed and high-impedance values are left to Yosys. */
  private constant(): Bits {
    const { lexer } = this;
    const bits = lexer.is("number") ? literalBits(lexer.text) : undefined;
    const isSigned = /'s/i.test(lexer.text) || (!lexer.text.includes("'") && bits?.[0] !== "0");
    if (bits === undefined || bits.includes("z") || isSigned) return lexer.unexpected();
    checkLimit("bits in a vector", bits.length, lexer.location);
    // With no size, an x fills whatever width it meets.
    if (bits[0] === "x" && lexer.text.startsWith("'")) return lexer.unexpected();
    this.hasInteger ||= !lexer.text.includes("'");
    lexer.next();
    return Array.from(bits, (bit) =>
      bit === "x" ? this.nets.network.unknown() : Number(bit),
    ).reverse();
  }
}
