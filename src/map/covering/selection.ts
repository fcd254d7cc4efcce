import type { Literal } from "../../ir/graph.js";
import { NetlistBuilder, inputNet, type Netlist } from "../../ir/netlist.js";
import { pinNets } from "../cells/gates.js";
import { NONE, type Candidates } from "./candidates.js";

/** One candidate for each literal, and what follows from that: which are used, and when. */
export class Selection {
  /** Per literal. Constants and plain inputs have `NONE`, and count as always read. */
  readonly chosen: Int32Array;
  readonly references: Int32Array;
  readonly arrival: Float64Array;
  readonly required: Float64Array;
  private readonly pending: Literal[] = [];

  constructor(readonly candidates: Candidates) {
    const literals = candidates.first.length;
    this.chosen = new Int32Array(literals).fill(NONE);
    this.references = new Int32Array(literals);
    this.arrival = new Float64Array(literals);
    this.required = new Float64Array(literals).fill(Infinity);
  }

  /** Counts the references afresh, and returns the cost of what is used. */
  recount(): number {
    const { candidates, references, chosen } = this;
    references.fill(0);
    for (const output of candidates.outputs) {
      if (references[output]++ === 0) this.reference(chosen[output], 1);
    }
    let cost = 0;
    for (let literal = 0; literal < chosen.length; literal++) {
      if (references[literal] > 0 && chosen[literal] !== NONE)
        cost += candidates.cost[chosen[literal]];
    }
    return cost;
  }

  /** Adds (1) or removes (-1) a candidate's references, and those of whatever that starts or ends. */
  reference(candidate: number, change: 1 | -1): void {
    const { references, chosen, pending } = this;
    const { firstFanin, fanins } = this.candidates;
    const turningPoint = change > 0 ? 1 : 0;
    for (let next: number | undefined = candidate; next !== undefined; next = pending.pop()) {
      if (next === NONE) continue;
      for (let pin = firstFanin[next]; pin < firstFanin[next + 1]; pin++) {
        if ((references[fanins[pin]] += change) === turningPoint) pending.push(chosen[fanins[pin]]);
      }
    }
  }

  arrivalOf(candidate: number): number {
    const { candidates, arrival } = this;
    const start = candidates.firstFanin[candidate];
    let latest = 0;
    for (let pin = start; pin < candidates.firstFanin[candidate + 1]; pin++) {
      const time = arrival[candidates.fanins[pin]] + candidates.delay(candidate, pin - start);
      if (time > latest) latest = time;
    }
    return latest;
  }

  delay(): number {
    return this.candidates.outputs.reduce(
      (late, output) => Math.max(late, this.arrival[output]),
      0,
    );
  }

  /** Works out when each used literal must settle for the outputs to meet the deadline. */
  require(deadline: number): void {
    const { candidates, required } = this;
    required.fill(Infinity);
    for (const output of candidates.outputs) required[output] = deadline;
    const used = this.usedLiterals();
    for (let index = used.length - 1; index >= 0; index--) {
      const candidate = this.chosen[used[index]];
      const start = candidates.firstFanin[candidate];
      for (let pin = start; pin < candidates.firstFanin[candidate + 1]; pin++) {
        const time = required[used[index]] - candidates.delay(candidate, pin - start);
        required[candidates.fanins[pin]] = Math.min(required[candidates.fanins[pin]], time);
      }
    }
  }

  toNetlist(): Netlist {
    const { gates, gate, firstFanin, fanins, inputCount, outputs } = this.candidates;
    const builder = new NetlistBuilder(inputCount);
    const nets = new Int32Array(this.chosen.length);
    nets[1] = 1;
    for (let input = 0; input < inputCount; input++) nets[2 * (input + 1)] = inputNet(input);
    for (const literal of this.usedLiterals()) {
      const candidate = this.chosen[literal];
      const inputs: number[] = [];
      for (let pin = firstFanin[candidate]; pin < firstFanin[candidate + 1]; pin++) {
        inputs.push(nets[fanins[pin]]);
      }
      if (gate[candidate] < 0) {
        nets[literal] = inputs[0] + ~gate[candidate];
      } else {
        const used = gates[gate[candidate]];
        nets[literal] = builder.add(used.cell, pinNets(used, inputs)) + used.output;
      }
    }
    return builder.finish(outputs.map((output) => nets[output]));
  }

  /** The used literals that need a driver, each after those that it reads. */
  private usedLiterals(): Literal[] {
    const { candidates, references, chosen } = this;
    const used: Literal[] = [];
    for (let node = 1; node <= candidates.inputCount; node++) {
      if (references[2 * node + 1] > 0) used.push(2 * node + 1);
    }
    for (const node of candidates.order) {
      const plain = 2 * node;
      const early = candidates.inverts(chosen[plain], plain) ? plain + 1 : plain;
      if (references[early] > 0) used.push(early);
      if (references[early ^ 1] > 0) used.push(early ^ 1);
    }
    return used;
  }
}
