/** One bit that enters or leaves the logic. */
export interface Port {
  /** As the source spelt it, unescaped. A bus bit is `name[index]`. */
  readonly name: string;
  /** Set when the source declared a bus. Its bits lie together, in the declared order. */
  readonly bus?: { readonly name: string; readonly index: number };
  /** The source declared it `signed`, which decides how a wider net is filled from it. */
  readonly signed?: boolean;
  /** The source declared it `inout`. As an input, it may be an output pin's signal too. */
  readonly inout?: boolean;
  /** Its place among inputs and outputs together, where the source interleaves them. */
  readonly position?: number;
  /** It connects the logic to a boundary element and is no port of the module. These come last. */
  readonly internal?: boolean;
}

/** A state bit, as BLIF, AIGER and BENCH have them. */
export interface Latch {
  readonly kind: "latch";
  /** The index in `outputs` of its next value. */
  readonly next: number;
  /** The index in `inputs` of its present value. */
  readonly present: number;
  /** BLIF's latch type, and the index in `outputs` of its control. */
  readonly clock?: { readonly type: "re" | "fe" | "ah" | "al" | "as"; readonly signal?: number };
  readonly initial: "0" | "1" | "dont-care" | "unknown";
}

export interface InstancePin {
  readonly name: string;
  readonly direction: "input" | "output";
  /**
   * Lowest bit first. An input pin indexes the design's `outputs`, an output pin its `inputs`.
   * Three-state drivers of one net share its index.
   */
  readonly signals: readonly number[];
}

/** A parameter or attribute. Its value is a Verilog literal, such as `8'h1f` or `"text"`. */
export type Setting = readonly [name: string, value: string];

/** A flip-flop cell, memory or black box. */
export interface Instance {
  readonly kind: "instance";
  readonly type: string;
  readonly name: string;
  readonly pins: readonly InstancePin[];
  readonly parameters: readonly Setting[];
  readonly attributes: readonly Setting[];
}

/** An element that cuts the logic and is written back untouched. */
export type Boundary = Latch | Instance;
