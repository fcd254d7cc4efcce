import { minBy, range } from "../../base/arrays.js";
import { LimitError } from "../../base/errors.js";
import { FALSE, TRUE, not, type Literal } from "../../ir/graph.js";
import type { Random } from "../../logic/random.js";
import { complement, isZero, type TruthTable } from "../../logic/truth-table.js";
import type { GateCosts } from "../../graph/gate-costs.js";
import { orSplit, xorSplit, type Split } from "./bi-decomposition.js";
import { Chart, MAX_JOINT_TARGETS, type BoundSet, type Shape } from "./bound-set.js";
import { VariableFrame, type Problem } from "./frame.js";
import { andTables, difficulty, dropVariable, fixed, intersects } from "../partial-function.js";
import { inverse, needs, xorRemainder, type PartialFunction } from "../partial-function.js";

/** The choices that make one decomposition differ from another. */
export interface Style {
  /** Bound sets looked for in all targets together, and then in each function on the way. */
  readonly jointShapes: readonly Shape[];
  readonly ownShapes: readonly Shape[];
  /** How far the estimates are shaken, as a fraction. */
  readonly noise: number;
}

/** One way to build a function out of easier ones. */
interface Step {
  readonly estimate: number;
  readonly build: () => Literal;
}

/** How many of the latest gates are tried as divisors. */
const MAX_DIVISORS = 24;
/** A divisor must bring the difficulty down to this fraction, so that division comes to an end. */
const DIVISOR_PROGRESS = 0.85;
/** What handling a table costs besides its words. */
const TABLE_OVERHEAD = 8;

/**
 * Builds functions from the top down, by whichever decomposition leaves the easiest parts. Gates
 * already built are reused as results and as divisors, which is how outputs come to share logic.
 */
export class Decomposer {
  work = 0;
  /** The cost of an XOR in ANDs. */
  private readonly xorCost: number;

  constructor(
    private readonly style: Style,
    costs: GateCosts,
    private readonly random: Random,
    private readonly maxWork: number,
  ) {
    this.xorCost = costs.xor / costs.and;
  }

  /** A literal for each target. Throws a LimitError when the work runs out. */
  solve(problem: Problem): Literal[] {
    const { frame, targets } = problem;
    const bound = this.findBoundSet(problem, this.style.jointShapes);
    if (bound) return this.solveThrough(problem, bound, (rest) => this.solve(rest));
    const estimates = targets.map((target) => this.shaken(this.difficulty(frame, target)));
    const literals = targets.map(() => FALSE);
    for (const at of range(targets.length).sort((a, b) => estimates[a] - estimates[b])) {
      literals[at] = this.build(frame, targets[at]);
    }
    return literals;
  }

  private findBoundSet(problem: Problem, shapes: readonly Shape[]): BoundSet | undefined {
    const { length } = problem.targets;
    if (shapes.length === 0 || length === 0 || length > MAX_JOINT_TARGETS) return undefined;
    const chart = new Chart(problem);
    const bound = chart.find(shapes, this.random);
    this.spend(chart.work / 4);
    return bound;
  }

  private solveThrough(
    { frame, targets }: Problem,
    { positions, encoders, inside }: BoundSet,
    solveRest: (rest: Problem) => Literal[],
  ): Literal[] {
    const boundFrame = new VariableFrame(
      frame.builder,
      positions.map((position) => frame.variables[position]),
    );
    const codes = encoders.map((encoder) => this.build(boundFrame, encoder));
    const done = new Map(inside.map((at) => [at, this.build(frame, targets[at])]));
    const pending = range(targets.length).filter((at) => !done.has(at));
    const pendingTargets = pending.map((at) => targets[at]);
    const rest = solveRest(frame.reexpress(pendingTargets, [...frame.others(positions), ...codes]));
    return targets.map((_, at) => done.get(at) ?? rest[pending.indexOf(at)]);
  }

  private build(wide: VariableFrame, wideTarget: PartialFunction): Literal {
    if (isZero(wideTarget.on)) return FALSE;
    if (isZero(wideTarget.off)) return TRUE;
    const [frame, target] = this.narrow(wide, wideTarget);
    const gates = frame.gates();
    this.spend(
      frame.builder.nodeCount / 4 + (gates.length + frame.size ** 2) * this.tableWork(target),
    );
    for (const signal of [...frame.variables, ...gates]) {
      const table = frame.tableOf(signal);
      if (!intersects(target.off, table) && !intersects(target.on, table, -1)) return signal;
      if (!intersects(target.on, table) && !intersects(target.off, table, -1)) return not(signal);
    }
    return this.peel(frame, target) ?? this.split(frame, target, gates);
  }

  /** Drops variables that the target can do without. */
  private narrow(frame: VariableFrame, target: PartialFunction): [VariableFrame, PartialFunction] {
    const variables = [...frame.variables];
    for (const variable of this.random.shuffle([...variables])) {
      const at = variables.indexOf(variable);
      if (needs(target, at)) continue;
      const drop = (table: TruthTable): TruthTable => dropVariable(table, at, variables.length);
      target = { on: drop(target.on), off: drop(target.off) };
      variables[at] = variables[variables.length - 1];
      variables.pop();
    }
    return [
      variables.length === frame.size ? frame : new VariableFrame(frame.builder, variables),
      target,
    ];
  }

  /** The target as one gate on a variable and a function of the others, if it is that. */
  private peel(frame: VariableFrame, target: PartialFunction): Literal | undefined {
    const { builder, variables } = frame;
    for (const at of this.random.shuffle(range(frame.size))) {
      const table = frame.tableOf(variables[at]);
      for (const phase of [0, 1]) {
        const select = variables[at] ^ phase;
        if (!intersects(target.on, table, phase - 1)) {
          return builder.and(select, this.build(frame, fixed(target, at, 1 - phase)));
        }
        if (!intersects(target.off, table, phase - 1)) {
          return builder.or(not(select), this.build(frame, fixed(target, at, 1 - phase)));
        }
      }
      const rest = xorRemainder(target, table);
      if (!needs(rest, at)) return builder.xor(variables[at], this.buildWithout(frame, rest, at));
    }
    return undefined;
  }

  private buildWithout(frame: VariableFrame, { on, off }: PartialFunction, at: number): Literal {
    const variables = frame.variables.with(at, frame.variables[frame.size - 1]).slice(0, -1);
    const target = { on: dropVariable(on, at, frame.size), off: dropVariable(off, at, frame.size) };
    return this.build(new VariableFrame(frame.builder, variables), target);
  }

  private split(frame: VariableFrame, target: PartialFunction, gates: readonly Literal[]): Literal {
    const limit = DIVISOR_PROGRESS * this.difficulty(frame, target);
    const divisions = gates
      .slice(-MAX_DIVISORS)
      .flatMap((gate) => this.divisions(frame, target, gate))
      .filter(({ estimate }) => estimate < limit);
    if (divisions.length === 0) {
      const problem = { frame, targets: [target] };
      const bound = this.findBoundSet(problem, this.style.ownShapes);
      const buildRest = (rest: Problem): Literal[] => [this.build(rest.frame, rest.targets[0])];
      if (bound) return this.solveThrough(problem, bound, buildRest)[0];
    }
    const expansions = range(frame.size).flatMap((at) => this.expansions(frame, target, at));
    return this.takeBest([...divisions, ...this.biDecompositions(frame, target), ...expansions]);
  }

  /** The target as one gate on a signal that exists and a function that does not yet. */
  private divisions(frame: VariableFrame, target: PartialFunction, divisor: Literal): Step[] {
    const { builder } = frame;
    const table = frame.tableOf(divisor);
    const steps = [
      this.step(frame, xorRemainder(target, table), this.xorCost, (rest) =>
        builder.xor(divisor, rest),
      ),
    ];
    for (const phase of [0, 1]) {
      for (const negated of [0, 1]) {
        const { on, off } = negated ? inverse(target) : target;
        if (intersects(on, table, phase - 1)) continue;
        const quotient = { on, off: andTables(off, table, -phase) };
        steps.push(
          this.step(frame, quotient, 1, (rest) => builder.and(divisor ^ phase, rest) ^ negated),
        );
      }
    }
    return steps;
  }

  private biDecompositions(frame: VariableFrame, target: PartialFunction): Step[] {
    const { builder } = frame;
    const order = this.random.shuffle(range(frame.size));
    const stepOf = (
      split: Split | undefined,
      cost: number,
      join: (left: Literal, right: Literal) => Literal,
    ): Step[] => {
      if (!split) return [];
      const extra = cost + this.difficulty(frame, split.second(split.first.on));
      const finish = (first: Literal): Literal =>
        join(first, this.build(frame, split.second(frame.tableOf(first))));
      return [this.step(frame, split.first, extra, finish)];
    };
    return [
      ...stepOf(orSplit(target, order), 1, (left, right) => builder.or(left, right)),
      ...stepOf(orSplit(inverse(target), order), 1, (left, right) => not(builder.or(left, right))),
      ...stepOf(xorSplit(target, order), this.xorCost, (left, right) => builder.xor(left, right)),
    ];
  }

  /** Shannon and Davio expansions: one cofactor is built, and then the other is built on it. */
  private expansions(frame: VariableFrame, target: PartialFunction, at: number): Step[] {
    const halves = [fixed(target, at, 0), fixed(target, at, 1)];
    const estimates = halves.map((half) => this.difficulty(frame, half));
    const first = Number(this.shaken(estimates[1]) < estimates[0]);
    const select = frame.variables[at] ^ first;
    const difference = xorRemainder(halves[1 - first], halves[first].on);
    const davio = this.difficulty(frame, difference) + 1 + this.xorCost;
    const isBinate =
      intersects(halves[0].on, halves[1].off) && intersects(halves[1].on, halves[0].off);
    const shannon = estimates[1 - first] + (isBinate ? 3 : 2);
    const build = (): Literal =>
      this.completeExpansion(frame, select, this.build(frame, halves[first]), halves[1 - first]);
    return [{ estimate: estimates[first] + Math.min(davio, shannon), build }];
  }

  /** The function that is `other` where `select` holds and `base` elsewhere. */
  private completeExpansion(
    frame: VariableFrame,
    select: Literal,
    base: Literal,
    other: PartialFunction,
  ): Literal {
    const { builder } = frame;
    const table = frame.tableOf(base);
    const selected = (rest: Literal): Literal => builder.and(select, rest);
    const steps = [
      this.step(frame, other, 3, (rest) => builder.mux(select, rest, base)),
      this.step(frame, xorRemainder(other, table), 1 + this.xorCost, (rest) =>
        builder.xor(base, selected(rest)),
      ),
    ];
    for (const negated of [0, 1]) {
      const { on, off } = negated ? inverse(other) : other;
      const uncovered = negated ? table : complement(table);
      if (intersects(off, uncovered, -1)) continue;
      const finish = (rest: Literal): Literal =>
        builder.or(base ^ negated, selected(rest)) ^ negated;
      steps.push(this.step(frame, { on: andTables(on, uncovered), off }, 2, finish));
    }
    return this.takeBest(steps);
  }

  private step(
    frame: VariableFrame,
    part: PartialFunction,
    extra: number,
    finish: (part: Literal) => Literal,
  ): Step {
    return {
      estimate: this.difficulty(frame, part) + extra,
      build: () => finish(this.build(frame, part)),
    };
  }

  private takeBest(steps: readonly Step[]): Literal {
    return minBy(steps, ({ estimate }) => this.shaken(estimate)).build();
  }

  private shaken(estimate: number): number {
    return estimate * (1 + this.style.noise * (this.random.fraction() - 0.5));
  }

  private difficulty(frame: VariableFrame, target: PartialFunction): number {
    this.spend((frame.size + 2) * this.tableWork(target));
    return difficulty(target, frame.size);
  }

  private tableWork(target: PartialFunction): number {
    return target.on.length + TABLE_OVERHEAD;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > this.maxWork) throw new LimitError("the decomposition ran out of work");
  }
}
