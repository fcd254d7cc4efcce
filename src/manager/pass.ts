import type { OutputFormat } from "../formats/extensions.js";
import type { ReadOptions } from "../formats/index.js";
import type { Format } from "../formats/plugin-format.js";
import type { Cover } from "../ir/cover.js";
import type { Body, Design, ErrorBound } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Netlist } from "../ir/netlist.js";
import type { CheckOptions, Finding } from "../verify/check.js";
import type { PairingOptions } from "../verify/compare-designs.js";
import type { WorkerPool } from "../work/pool.js";
import type { OptionSet, OptionValues } from "./options.js";
import type { Outcome } from "./runner.js";
import type { VariableValues } from "./script/variables.js";

/** The design that a pass receives for each thing it may need. */
export interface DesignFor {
  /** It also runs before anything has been read. */
  nothing: Design;
  design: Design;
  /** Any body is converted. */
  graph: Design<Graph>;
  cover: Design<Cover>;
  netlist: Design<Netlist>;
}

export type Need = keyof DesignFor;

export type Statistic =
  | number
  | string
  | boolean
  | undefined
  | readonly Statistic[]
  | { readonly [key: string]: Statistic };

export type Statistics = Readonly<Record<string, Statistic>>;

/** A pass's only way to files. The command line gives the disk; the API gives a map in memory. */
export interface Files {
  read(path: string): Promise<Uint8Array>;
  /** The names of the files in a folder. */
  list(folder: string): Promise<string[]>;
  /** The file appears whole or not at all. */
  write(path: string, content: string | Uint8Array): Promise<void>;
}

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  /** The cost of the best result so far, and what it counts. */
  readonly best?: number;
  readonly unit?: string;
}

/** What a pass may ask the runner to prove. By default: the pass's design against its source. */
export interface ProofRequest
  extends Pick<CheckOptions, "engine" | "effort" | "seconds">, PairingOptions {
  /** A body that the pass is about to return. */
  readonly body?: Body;
  /** The way from the source to that body, where it did not lead through the present one. */
  readonly waypoints?: readonly Body[];
  /** The design to compare with, in place of the source. */
  readonly file?: string;
  readonly reading?: ReadOptions;
  /** A bound that the pass is about to set. It counts only if the user's `--max-error` allows it. */
  readonly errorBound?: ErrorBound;
}

export interface PassContext {
  /** The only source of randomness. */
  readonly seed: number;
  /** @internal */
  readonly pool: WorkerPool;
  readonly files: Files;
  /** When the job began, as `Date.now()`. */
  readonly jobStartedAt: number;
  /** Aborted when the whole run is to be abandoned. */
  readonly signal: AbortSignal;
  /** Aborted when searches should end and return their best so far (Ctrl-C). */
  readonly finishEarly: AbortSignal;
  /** What plugins registered under a kind of extension, such as `cost-model`. */
  extensions(kind: string): readonly unknown[];
  /** A result for the user. */
  print(text: string): void;
  warn(message: string): void;
  /** Detail, shown under `-v`. */
  log(message: string): void;
  progress(progress: Progress): void;
  /** The only way to a good verdict. Unless an engine is named, an earlier proof is used again. */
  prove(request?: ProofRequest): Promise<Finding>;
  /**
   * Runs a script on a design, or on a body alone, which gets this design's library and goal. The
   * script may not write a circuit, and its report's verdict is not the run's.
   */
  run(script: string, subject: Design | Body, variables?: VariableValues): Promise<Outcome>;
  /**
   * Calls `task` on each input, on all cores, and gives the outputs in order. The module at the URL
   * `module` must export `task` under its own name. Inputs and outputs are plain data, and are copied.
   */
  runOnWorkers<Input, Output>(
    module: string,
    task: (input: Input) => Output,
    inputs: readonly Input[],
  ): Promise<Awaited<Output>[]>;
}

export interface PassResult {
  /** Absent if the pass leaves the design as it is. */
  readonly design?: Design;
  /** A `verdict` here can only object: `undecided`, or `not-equivalent`, which stops the script. */
  readonly stats?: Statistics;
}

export interface Pass<Needs extends Need = Need, Options extends OptionSet = OptionSet> {
  readonly name: string;
  /** One line, lower case, with no full stop. */
  readonly summary: string;
  readonly description?: string;
  readonly needs: Needs;
  readonly options: Options;
  /** The keys of `options` that are given by position, in order. */
  readonly positional?: readonly string[];
  /** The pass brings in a new design, so later ones may count on there being one. */
  readonly loadsDesign?: boolean;
  /** The format in which it writes the design, so that one that cannot hold it is refused early. */
  writes?(options: OptionValues<Options>): OutputFormat | Format | undefined;
  run(
    design: DesignFor[Needs],
    options: OptionValues<Options>,
    context: PassContext,
  ): PassResult | Promise<PassResult>;
}

/** Declares a pass. Option parsing, types, help and the reference page all come from this. */
export function definePass<Needs extends Need, Options extends OptionSet>(
  pass: Pass<Needs, Options>,
): Pass {
  return pass as unknown as Pass;
}
