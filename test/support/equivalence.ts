// A proof for bodies too wide to enumerate. It hands CaDiCaL the plainest possible formula, and
// shares no code with the product's prover.
import { Cadical, loadCadical } from "cadical-wasm";
import { expect } from "vitest";

const CADICAL = await loadCadical();
const TRUE = 1;

const bit = (words, offset, index) => (words[offset + (index >> 5)] >>> (index & 31)) & 1;
const signed = (literal, isComplemented) => (isComplemented ? -literal : literal);
const indices = (length) => Array.from({ length }, (_, index) => index);

/** Gates as clauses over DIMACS literals. Equal gates are made once. */
class Formula {
  solver = new Cadical(CADICAL, { quiet: true });
  private variables = TRUE;
  private gates = new Map();

  constructor() {
    this.solver.addClause([TRUE]);
  }

  fresh() {
    return ++this.variables;
  }

  and(literals) {
    return this.gate(`and ${literals.toSorted()}`, (result) => [
      [result, ...literals.map((literal) => -literal)],
      ...literals.map((literal) => [-result, literal]),
    ]);
  }

  or(literals) {
    return -this.and(literals.map((literal) => -literal));
  }

  xor(left, right) {
    return this.gate(`xor ${[left, right].sort()}`, (result) => [
      [-result, left, right],
      [-result, -left, -right],
      [result, -left, right],
      [result, left, -right],
    ]);
  }

  private gate(key, clausesOf) {
    if (!this.gates.has(key)) {
      this.gates.set(key, this.fresh());
      for (const clause of clausesOf(this.variables)) this.solver.addClause(clause);
    }
    return this.gates.get(key);
  }
}

function encodeGraph(formula, graph, inputs) {
  const nodes = [-TRUE, ...inputs];
  const of = (literal) => signed(nodes[literal >> 1], literal & 1);
  for (let node = nodes.length; node < graph.isXor.length; node++) {
    const [left, right] = [of(graph.fanin0[node]), of(graph.fanin1[node])];
    nodes.push(graph.isXor[node] ? formula.xor(left, right) : formula.and([left, right]));
  }
  return Array.from(graph.outputs, of);
}

function encodeNetlist(formula, netlist, inputs) {
  const nets = [-TRUE, TRUE, ...inputs];
  netlist.cellIndex.forEach((cell, instance) => {
    const pins = [
      ...netlist.pins.slice(netlist.firstPin[instance], netlist.firstPin[instance + 1]),
    ];
    for (const { table } of netlist.cells[cell].outputs) {
      const result = formula.fresh();
      for (const row of indices(2 ** pins.length)) {
        const otherRows = pins.map((net, pin) => signed(nets[net], (row >> pin) & 1));
        formula.solver.addClause([...otherRows, signed(result, !bit(table, 0, row))]);
      }
      nets.push(result);
    }
  });
  return Array.from(netlist.outputs, (net: number) => nets[net]);
}

function encodeCover(formula, cover, inputs) {
  const [inputWords, outputWords] = [cover.inputCount, cover.outputCount].map((count) =>
    Math.ceil(count / 32),
  );
  const isDual = cover.form === "dual";
  const terms = indices(cover.cubeCount).map((cube) => {
    const literals = inputs.flatMap((literal, input) =>
      bit(cover.care, cube * inputWords, input)
        ? [signed(literal, !bit(cover.value, cube * inputWords, input))]
        : [],
    );
    return isDual ? -formula.or(literals) : formula.and(literals);
  });
  return Array.from(cover.inverted, (inverted, output) => {
    const used = terms.filter((_, cube) => bit(cover.uses, cube * outputWords, output));
    const sum =
      isDual || cover.form === "xor"
        ? used.reduce((all, term) => formula.xor(all, term), signed(TRUE, !isDual))
        : formula.or(used);
    return signed(sum, inverted);
  });
}

const ENCODERS = { graph: encodeGraph, netlist: encodeNetlist, cover: encodeCover };

/**
 * The outputs of `left` that differ from `right`'s on some input. `match` is as `matchPorts` gives
 * it; without one, ports pair by position.
 */
export function differingOutputs(left, right, match?) {
  const formula = new Formula();
  const inputs = indices(right.inputCount).map(() => formula.fresh());
  const leftInputs = match?.inputs.map((input) => inputs[input]) ?? inputs;
  const lefts = ENCODERS[left.kind](formula, left, leftInputs);
  const rights = ENCODERS[right.kind](formula, right, inputs);
  if (!match) expect([left.inputCount, lefts.length]).toEqual([right.inputCount, rights.length]);
  const pairs = match?.outputs ?? lefts.map((_, output) => [output, output]);
  const differing = pairs.filter(([one, other]) => {
    const assumptions = [formula.xor(lefts[one], rights[other])];
    return formula.solver.solve({ assumptions }) !== "unsatisfiable";
  });
  formula.solver.dispose();
  return differing.map(([output]) => output);
}

export function expectEquivalent(left, right, match?) {
  expect(differingOutputs(left, right, match)).toEqual([]);
}
