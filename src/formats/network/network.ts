import { withCapacity } from "../../base/arrays.js";
import { InputError, formatLocation, type SourceLocation } from "../../base/errors.js";
import { balancedTree } from "../../ir/graph-builder.js";
import { FALSE, TRUE, not } from "../../ir/graph.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";

/** Twice a net's number, plus one for its complement. Net 0 is the constant 0. */
export type Signal = number;

/**
 * What drives a net. `left` and `right` are signals, except for a cell: its number and output.
 * An `unknown` is an x bit. A `choice` is built as `left`, which is one way to fill the x in `right`.
 */
export const Driver = {
  none: 0,
  source: 1,
  unknown: 2,
  copy: 3,
  and: 4,
  xor: 5,
  choice: 6,
  cell: 7,
} as const;

/** Where a line of a text came from, if the text was put together from several files. */
export type Locate = (line: number) => SourceLocation;

export class DrivenTwice extends InputError {}

/** Logic as files give it: nets may be read before they are driven, and may form loops. */
export class Network {
  size = 1;
  driver = Uint8Array.of(Driver.source);
  left = new Int32Array(1);
  right = new Int32Array(1);
  /** Where a net is driven, or else where it was first mentioned. */
  lines = new Int32Array(1);
  readonly names: (string | undefined)[] = [undefined];
  private readonly signalOfName = new Map<string, Signal>();
  /** The line being read, or 0 in a file without lines. */
  line = 0;

  constructor(
    readonly file: string,
    private readonly locate?: Locate,
  ) {}

  location(line = this.line): SourceLocation {
    return line && this.locate ? this.locate(line) : { file: this.file, line: line || undefined };
  }

  /** The net of this name, made on its first mention. */
  net(name: string): Signal {
    let signal = this.signalOfName.get(name);
    if (signal === undefined) this.signalOfName.set(name, (signal = this.newNet(name)));
    return signal;
  }

  has(name: string): boolean {
    return this.signalOfName.has(name);
  }

  isDriven(net: Signal): boolean {
    return this.driver[net >> 1] !== Driver.none;
  }

  newNet(name?: string): Signal {
    return this.add(Driver.none, 0, 0, name);
  }

  /** A new x bit, which is 0 unless another value is cheaper. */
  unknown(): Signal {
    return this.add(Driver.unknown, 0, 0);
  }

  /** The net that a signal is a plain copy of, or else the signal itself. */
  rootOf(signal: Signal): Signal {
    let root = signal;
    for (let steps = 0; steps < this.size; steps++) {
      if (this.driver[root >> 1] !== Driver.copy || (root | this.left[root >> 1]) & 1) break;
      root = this.left[root >> 1];
    }
    return root;
  }

  /** Moves a net's driver to a new net, and returns that. */
  takeDriver(signal: Signal): Signal {
    const net = signal >> 1;
    const moved = this.add(this.driver[net], this.left[net], this.right[net]);
    this.driver[net] = Driver.none;
    return moved;
  }

  drive(net: Signal, value: Signal): void {
    this.setDriver(net, Driver.copy, value);
  }

  setDriver(target: Signal, driver: number, left = 0, right = 0): void {
    const net = target >> 1;
    if (this.driver[net] !== Driver.none || target & 1) {
      const name = this.names[net];
      const [here, first] = [this.location(), this.location(this.lines[net])];
      if (name === undefined || target & 1)
        throw new InputError("only a net can be driven, not a constant or an expression", here);
      const place =
        first.file === here.file ? `on line ${first.line}` : `at ${formatLocation(first)}`;
      throw new DrivenTwice(
        `net ${quote(name)} is driven twice${first.line ? ` (also ${place})` : ""}`,
        here,
      );
    }
    this.driver[net] = driver;
    this.left[net] = left;
    this.right[net] = right;
    this.lines[net] = this.line;
  }

  and(left: Signal, right: Signal): Signal {
    if (left === FALSE || right === FALSE) return FALSE;
    if (left === TRUE) return right;
    return right === TRUE ? left : this.add(Driver.and, left, right);
  }

  xor(left: Signal, right: Signal): Signal {
    return left <= TRUE || right <= TRUE ? left ^ right : this.add(Driver.xor, left, right);
  }

  or(left: Signal, right: Signal): Signal {
    return not(this.and(not(left), not(right)));
  }

  mux(select: Signal, whenTrue: Signal, whenFalse: Signal): Signal {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === not(whenFalse)) return this.xor(select, whenFalse);
    const exact = this.or(this.and(select, whenTrue), this.and(not(select), whenFalse));
    const [isTrueFree, isFalseFree] = [whenTrue, whenFalse].map(
      (signal) => this.driver[signal >> 1] === Driver.unknown,
    );
    if (isTrueFree === isFalseFree || select <= TRUE) return exact;
    return this.add(Driver.choice, isTrueFree ? whenFalse : whenTrue, exact);
  }

  /** A gate of any number of inputs, as a balanced tree. */
  gate(operator: "and" | "or" | "xor", inputs: readonly Signal[]): Signal {
    return balancedTree(inputs, operator === "and" ? TRUE : FALSE, (left, right) =>
      this[operator](left, right),
    );
  }

  /** The gate that goes by this name: `and`, `or`, `xor` or the complement of one. */
  namedGate(name: string, inputs: readonly Signal[]): Signal | undefined {
    if (name === "and" || name === "or" || name === "xor") return this.gate(name, inputs);
    if (name === "nand") return not(this.gate("and", inputs));
    if (name === "nor") return not(this.gate("or", inputs));
    return name === "xnor" || name === "nxor" ? not(this.gate("xor", inputs)) : undefined;
  }

  /** The OR of some products. The two rows of an XOR, as written for a graph, stay an XOR. */
  sumOfProducts(products: readonly Signal[]): Signal {
    const [first, second] = products.map((product) => product >> 1);
    const { driver, left, right } = this;
    const isXor =
      products.length === 2 &&
      driver[first] === Driver.and &&
      driver[second] === Driver.and &&
      left[first] === not(left[second]) &&
      right[first] === not(right[second]);
    return isXor ? not(this.xor(left[first], right[first])) : this.gate("or", products);
  }

  /** The function whose value at each minterm of the inputs is given. Where none is, any will do. */
  lookUp(inputs: readonly Signal[], valueAt: (minterm: number) => boolean | undefined): Signal {
    checkLimit("inputs in a truth table", inputs.length, this.location());
    const expand = (count: number, first: number): Signal | undefined => {
      if (count === 0) {
        const value = valueAt(first);
        return value === undefined ? undefined : Number(value);
      }
      const [high, low] = [expand(count - 1, first + 2 ** (count - 1)), expand(count - 1, first)];
      if (high === undefined || low === undefined) return high ?? low;
      return this.mux(inputs[count - 1], high, low);
    };
    return expand(inputs.length, 0) ?? FALSE;
  }

  /**
   * Copies in a network that has no cells or sources yet, and returns where its signals went.
   * `aliases` gives those of its undriven nets that are nets of this one.
   */
  include(
    other: Network,
    prefix: string,
    aliases?: ReadonlyMap<Signal, Signal>,
  ): (signal: Signal) => Signal {
    const offset = 2 * (this.size - 1);
    const moved = (signal: Signal): Signal => {
      const alias = aliases?.get(signal & ~1);
      if (alias !== undefined) return alias ^ (signal & 1);
      return signal <= TRUE ? signal : signal + offset;
    };
    for (let net = 1; net < other.size; net++) {
      const name = other.names[net];
      this.line = other.lines[net];
      this.add(
        other.driver[net],
        moved(other.left[net]),
        moved(other.right[net]),
        name && prefix + name,
      );
    }
    return moved;
  }

  private add(driver: number, left: number, right: number, name?: string): Signal {
    const net = this.size++;
    if (net === this.driver.length) {
      this.driver = withCapacity(this.driver, this.size);
      this.left = withCapacity(this.left, this.size);
      this.right = withCapacity(this.right, this.size);
      this.lines = withCapacity(this.lines, this.size);
    }
    if (net % LIMIT_CHECK_INTERVAL === 0) checkLimit("nodes", net, this.location());
    this.driver[net] = driver;
    this.left[net] = left;
    this.right[net] = right;
    this.lines[net] = this.line;
    this.names.push(name);
    return 2 * net;
  }
}

const LIMIT_CHECK_INTERVAL = 1024;
