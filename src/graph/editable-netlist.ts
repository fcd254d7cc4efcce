import { withCapacity } from "../base/arrays.js";
import type { Cell } from "../ir/library.js";
import { NetlistBuilder, faninNets, inputNet, instanceCount, netCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";

/** No net, pin or cell. */
export const NONE = -1;

/** Hears of each edit, and of each step of an undo, just before it is made. */
export interface NetlistWatcher {
  /** The node is about to be made or removed, to change its cell, or to read another net. */
  nodeWillChange(node: number): void;
  /** The net is about to gain or lose a reader, or a reader's cell is about to change. */
  loadWillChange(net: number): void;
}

/** Room for the widest cell that mapping uses. */
const LEAST_PIN_BITS = 3;

/**
 * A netlist that changes in place, with each net's readers and with undo.
 *
 * A node has the number of the net that it drives: 0 and 1 are the constants and the inputs follow,
 * as in a `Netlist`. Next come the outputs, as nodes with one pin and no cell, and then the
 * instances in no order. An instance of several outputs takes as many numbers, and its first is the
 * node. The arrays are public for hot loops to read, and are replaced as the netlist grows.
 */
export class EditableNetlist {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly firstOutput: number;
  readonly firstInstance: number;
  /** Pin p of a node is `(node << pinBits) + p`. */
  readonly pinBits: number;
  readonly cells: Cell[] = [];
  /** Numbers from here on are unused. */
  nodeLimit: number;
  area = 0;

  // Indexed by net.
  /** An index in `cells`; NONE unless the net is the first of an instance that exists. */
  cellIndex = new Int32Array(0);
  pinCount = new Int32Array(0);
  driver = new Int32Array(0);
  firstReader = new Int32Array(0);
  readerCount = new Int32Array(0);
  private isSpare = new Uint8Array(0);
  // Indexed by pin.
  netAt = new Int32Array(0);
  nextReader = new Int32Array(0);
  private previousReader = new Int32Array(0);

  private readonly indexOfCell = new Map<Cell, number>();
  private readonly watchers: NetlistWatcher[] = [];
  /** Pairs of a pin and its former net, or of `~node` and its former cell. */
  private readonly journal: number[] = [];
  private readonly spareNodes: number[] = [];

  /** Any `cells` that are given keep their indices. */
  constructor(netlist: Netlist, cells: readonly Cell[] = []) {
    const widest = Math.max(1, ...netlist.cells.map((cell) => cell.inputs.length));
    this.pinBits = Math.max(LEAST_PIN_BITS, Math.ceil(Math.log2(widest)));
    for (const cell of cells) this.indexOf(cell);
    this.inputCount = netlist.inputCount;
    this.outputCount = netlist.outputs.length;
    this.firstOutput = inputNet(netlist.inputCount);
    this.firstInstance = this.firstOutput + this.outputCount;
    this.nodeLimit = 0;
    this.reserve(netCount(netlist) + this.outputCount);
    this.nodeLimit = this.firstInstance;
    for (let instance = 0; instance < instanceCount(netlist); instance++) {
      const cell = this.indexOf(netlist.cells[netlist.cellIndex[instance]]);
      this.add(
        cell,
        faninNets(netlist, instance).map((net) => this.netFor(net)),
      );
      this.journal.length = 0;
    }
    netlist.outputs.forEach((net, output) => {
      this.pinCount[this.firstOutput + output] = 1;
      this.link(this.pinOf(this.firstOutput + output, 0), this.netFor(net));
    });
  }

  /** The number here of a net of the netlist that this one was made from. */
  netFor(net: number): number {
    return net < this.firstOutput ? net : net + this.outputCount;
  }

  watch(watcher: NetlistWatcher): void {
    this.watchers.push(watcher);
  }

  /** The cell's index in `cells`, which gains it if need be. */
  indexOf(cell: Cell): number {
    const known = this.indexOfCell.get(cell);
    if (known !== undefined) return known;
    if (cell.inputs.length > 1 << this.pinBits) throw new Error(`${cell.name} has too many pins`);
    this.indexOfCell.set(cell, this.cells.length);
    return this.cells.push(cell) - 1;
  }

  pinOf(node: number, place: number): number {
    return (node << this.pinBits) + place;
  }

  nodeOf(pin: number): number {
    return pin >> this.pinBits;
  }

  placeOf(pin: number): number {
    return pin & ((1 << this.pinBits) - 1);
  }

  fanin(node: number, place: number): number {
    return this.netAt[(node << this.pinBits) + place];
  }

  isInput(net: number): boolean {
    return net >= inputNet(0) && net < this.firstOutput;
  }

  isOutput(node: number): boolean {
    return node >= this.firstOutput && node < this.firstInstance;
  }

  isInstance(node: number): boolean {
    return this.cellIndex[node] !== NONE;
  }

  cellOf(node: number): Cell {
    return this.cells[this.cellIndex[node]];
  }

  /** The pins that read a net. */
  readers(net: number): number[] {
    const pins: number[] = [];
    for (let pin = this.firstReader[net]; pin !== NONE; pin = this.nextReader[pin]) pins.push(pin);
    return pins;
  }

  /** Adds an instance and returns its node. `fanins` may be longer than the cell needs. */
  add(cell: number, fanins: ArrayLike<number>): number {
    const nets = this.cells[cell].outputs.length;
    let node = nets === 1 ? this.spareNodes.pop() : undefined;
    if (node === undefined) {
      node = this.nodeLimit;
      this.reserve(node + nets);
      this.nodeLimit += nets;
      this.driver.fill(node, node, this.nodeLimit);
    }
    this.isSpare[node] = 0;
    this.replace(node, cell, fanins);
    return node;
  }

  /** Gives an instance another cell, of as many outputs, and that cell's fan-ins. */
  replace(node: number, cell: number, fanins: ArrayLike<number>): void {
    const pins = cell === NONE ? 0 : this.cells[cell].inputs.length;
    for (let place = this.pinCount[node] - 1; place >= pins; place--) {
      this.connect(this.pinOf(node, place), NONE);
    }
    if (cell !== this.cellIndex[node]) {
      this.journal.push(~node, this.cellIndex[node]);
      this.assignCell(node, cell);
    }
    for (let place = 0; place < pins; place++) this.connect(this.pinOf(node, place), fanins[place]);
  }

  /** Makes a pin read another net. The caller must not close a loop. */
  connect(pin: number, net: number): void {
    if (this.netAt[pin] === net) return;
    this.journal.push(pin, this.netAt[pin]);
    this.assignNet(pin, net);
  }

  moveReaders(from: number, to: number): void {
    while (from !== to && this.firstReader[from] !== NONE) this.connect(this.firstReader[from], to);
  }

  /** Removes the instances that nothing reads any more because of the edits since `mark`. */
  removeUnread(mark = 0): void {
    // Each removal adds to the journal, and so leads on to its fan-ins.
    for (let entry = mark; entry < this.journal.length; entry += 2) {
      const subject = this.journal[entry];
      const net = subject < 0 ? ~subject : this.journal[entry + 1];
      if (net !== NONE && this.isUnread(this.driver[net])) this.replace(this.driver[net], NONE, []);
    }
  }

  /** A point that `undo` can return to, until the next `commit`. */
  mark(): number {
    return this.journal.length;
  }

  undo(mark = 0): void {
    const { journal } = this;
    for (let entry = journal.length - 2; entry >= mark; entry -= 2) {
      const subject = journal[entry];
      if (subject >= 0) this.assignNet(subject, journal[entry + 1]);
      else if (journal[entry + 1] === NONE) this.recycle(~subject, this.assignCell(~subject, NONE));
      else this.assignCell(~subject, journal[entry + 1]);
    }
    journal.length = mark;
  }

  /** Makes the edits final. The numbers of removed instances may be used again after this. */
  commit(): void {
    const { journal } = this;
    for (let entry = 0; entry < journal.length; entry += 2) {
      const node = ~journal[entry];
      if (node < 0 || this.isInstance(node) || journal[entry + 1] === NONE) continue;
      this.recycle(node, journal[entry + 1]);
    }
    journal.length = 0;
  }

  /** The instances, each after those that it reads. Those that reach no output come last. */
  topologicalOrder(): Int32Array {
    const order = new Int32Array(this.nodeLimit - this.firstInstance);
    let count = 0;
    // Per node, how many of its pins the search has followed, plus one.
    const followed = new Int32Array(this.nodeLimit);
    const stack: number[] = [];
    for (let root = this.firstOutput; root < this.nodeLimit; root++) {
      if (followed[root] > 0) continue;
      followed[root] = 1;
      stack.push(root);
      while (stack.length > 0) {
        const node = stack[stack.length - 1];
        if (followed[node] > this.pinCount[node]) {
          stack.pop();
          if (this.isInstance(node)) order[count++] = node;
          continue;
        }
        const source = this.driver[this.fanin(node, followed[node]++ - 1)];
        if (followed[source] > 0) continue;
        followed[source] = 1;
        stack.push(source);
      }
    }
    return order.subarray(0, count);
  }

  toNetlist(): Netlist {
    const builder = new NetlistBuilder(this.inputCount);
    const image = new Int32Array(this.nodeLimit).map((_, net) => net);
    const imageOf = (net: number): number => image[this.driver[net]] + net - this.driver[net];
    for (const node of this.topologicalOrder()) {
      const first = this.pinOf(node, 0);
      const fanins = this.netAt.slice(first, first + this.pinCount[node]).map(imageOf);
      image[node] = builder.add(this.cellOf(node), fanins);
    }
    return builder.finish(
      new Int32Array(this.outputCount).map((_, output) =>
        imageOf(this.fanin(this.firstOutput + output, 0)),
      ),
    );
  }

  private isUnread(node: number): boolean {
    if (!this.isInstance(node)) return false;
    for (let net = node; net < this.nodeLimit && this.driver[net] === node; net++) {
      if (this.readerCount[net] > 0) return false;
    }
    return true;
  }

  private recycle(node: number, formerCell: number): void {
    if (this.isSpare[node] || this.cells[formerCell].outputs.length > 1) return;
    this.isSpare[node] = 1;
    this.spareNodes.push(node);
  }

  /** Returns the former cell. */
  private assignCell(node: number, cell: number): number {
    const former = this.cellIndex[node];
    for (const watcher of this.watchers) {
      watcher.nodeWillChange(node);
      for (let place = 0; place < this.pinCount[node]; place++) {
        if (this.fanin(node, place) !== NONE) watcher.loadWillChange(this.fanin(node, place));
      }
    }
    if (former !== NONE) this.area -= this.cells[former].area;
    if (cell !== NONE) this.area += this.cells[cell].area;
    this.cellIndex[node] = cell;
    this.pinCount[node] = cell === NONE ? 0 : this.cells[cell].inputs.length;
    return former;
  }

  private assignNet(pin: number, net: number): void {
    const former = this.netAt[pin];
    for (const watcher of this.watchers) {
      watcher.nodeWillChange(pin >> this.pinBits);
      if (former !== NONE) watcher.loadWillChange(former);
      if (net !== NONE) watcher.loadWillChange(net);
    }
    if (former !== NONE) this.unlink(pin, former);
    if (net !== NONE) this.link(pin, net);
  }

  private link(pin: number, net: number): void {
    const next = this.firstReader[net];
    this.netAt[pin] = net;
    this.nextReader[pin] = next;
    this.previousReader[pin] = NONE;
    if (next !== NONE) this.previousReader[next] = pin;
    this.firstReader[net] = pin;
    this.readerCount[net]++;
  }

  private unlink(pin: number, net: number): void {
    const next = this.nextReader[pin];
    const previous = this.previousReader[pin];
    if (next !== NONE) this.previousReader[next] = previous;
    if (previous === NONE) this.firstReader[net] = next;
    else this.nextReader[previous] = next;
    this.netAt[pin] = NONE;
    this.readerCount[net]--;
  }

  private reserve(nodes: number): void {
    const before = this.cellIndex.length;
    if (nodes <= before) return;
    this.cellIndex = withCapacity(this.cellIndex, nodes).fill(NONE, before);
    const capacity = this.cellIndex.length;
    this.pinCount = withCapacity(this.pinCount, capacity);
    this.driver = withCapacity(this.driver, capacity);
    for (let net = before; net < capacity; net++) this.driver[net] = net;
    this.firstReader = withCapacity(this.firstReader, capacity).fill(NONE, before);
    this.readerCount = withCapacity(this.readerCount, capacity);
    this.isSpare = withCapacity(this.isSpare, capacity);
    const pins = capacity << this.pinBits;
    this.netAt = withCapacity(this.netAt, pins).fill(NONE, before << this.pinBits);
    this.nextReader = withCapacity(this.nextReader, pins);
    this.previousReader = withCapacity(this.previousReader, pins);
  }
}
