// A node is known by its address, and a literal is that address plus one if it is complemented.
// Later nodes lie higher.

export type Literal = usize;

export const NODE_SHIFT = 6;
export const NODE_BYTES: usize = 1 << NODE_SHIFT;
/** The kind of the constant and the inputs, beside AND and XOR. */
export const LEAF = 2;

/**
 * A node is open until the sweep passes it or a replacement uses it, and settled from then on. The
 * fan-ins of a settled node are settled and never change. So its level stays exact, whatever is
 * known of its cone stays true, and it cannot depend on the open node being replaced.
 */
export enum State {
  Open,
  Settled,
  Dead,
  /** Dead, and its left edge names what took its place. */
  Replaced,
}

/** Joins a gate to one fan-in, and is a link in that fan-in's list of fan-outs. */
@unmanaged
export class Edge {
  source: Literal;
  next: Edge | null;
  previous: Edge | null;

  @inline
  get reader(): Node {
    return changetype<Node>(changetype<usize>(this) & ~(NODE_BYTES - 1));
  }

  /** The reader's other fan-in. */
  @inline
  get sibling(): Literal {
    return this.reader.left ^ this.reader.right ^ this.source;
  }
}

@unmanaged
export class Node {
  // Two edges.
  left: Literal;
  private leftLinks0: usize;
  private leftLinks1: usize;
  right: Literal;
  private rightLinks0: usize;
  private rightLinks1: usize;

  firstFanout: Edge | null;
  /** One for each gate that reads it, and two for each output, which always needs a net. */
  references: i32;
  level: i32;
  /** The latest level allowed while it is open. */
  required: i32;
  nextInBucket: Node | null;
  /** A bit for each node that it has ever fed a gate together with. */
  partners: u32;
  /** The last window that held it. */
  windowStamp: i32;
  /** The last cone that it was released with, or the negative of one that it bounded. */
  coneStamp: i32;
  /** For the move at work: its literal in the window, or the address of its cuts. */
  note: i32;
  readersInWindow: u16;
  kind: u8;
  state: u8;

  @inline
  get literal(): Literal {
    return changetype<usize>(this);
  }

  @inline
  get isGate(): bool {
    return this.kind !== LEAF;
  }

  @inline
  get leftEdge(): Edge {
    return changetype<Edge>(changetype<usize>(this));
  }

  @inline
  get rightEdge(): Edge {
    return changetype<Edge>(changetype<usize>(this) + offsetof<Edge>());
  }
}

/** The constant's node comes before all others. */
export const FALSE: Literal = memory.data(i32(NODE_BYTES), i32(NODE_BYTES));
export const TRUE: Literal = FALSE + 1;
/** Stands for a literal that does not exist, in either phase. */
export const NONE: Literal = 0;

export function exists(literal: Literal): bool {
  return literal > 1;
}

export function nodeOf(literal: Literal): Node {
  return changetype<Node>(literal & ~1);
}

export function phaseOf(literal: Literal): i32 {
  return i32(literal & 1);
}
