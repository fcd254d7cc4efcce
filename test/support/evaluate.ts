// A one-pattern simulator that shares no code with the product.

const bit = (words, offset, index) => (words[offset + (index >> 5)] >>> (index & 31)) & 1;

function evaluateCover(cover, inputs) {
  const inputWords = Math.ceil(cover.inputCount / 32);
  const outputWords = Math.ceil(cover.outputCount / 32);
  const terms = Array.from({ length: cover.cubeCount }, (_, cube) => {
    const literals = inputs.flatMap((value, input) =>
      bit(cover.care, cube * inputWords, input)
        ? [value === bit(cover.value, cube * inputWords, input)]
        : [],
    );
    return Number(cover.form === "dual" ? literals.some(Boolean) : literals.every(Boolean));
  });
  return Array.from(cover.inverted, (inverted: number, output) => {
    const used = terms.filter((_, cube) => bit(cover.uses, cube * outputWords, output));
    if (cover.form === "dual") return used.reduce((sum, term) => 1 ^ sum ^ term, 1) ^ inverted;
    if (cover.form === "xor") return used.reduce((sum, term) => sum ^ term, 0) ^ inverted;
    return Number(used.includes(1)) ^ inverted;
  });
}

function evaluateGraph(graph, inputs) {
  const values = [0, ...inputs];
  const valueOf = (literal) => values[literal >> 1] ^ (literal & 1);
  for (let node = values.length; node < graph.isXor.length; node++) {
    const [left, right] = [valueOf(graph.fanin0[node]), valueOf(graph.fanin1[node])];
    values.push(graph.isXor[node] ? left ^ right : left & right);
  }
  return Array.from(graph.outputs, valueOf);
}

function evaluateNetlist(netlist, inputs) {
  const values = [0, 1, ...inputs];
  netlist.cellIndex.forEach((cell, instance) => {
    const nets = netlist.pins.subarray(netlist.firstPin[instance], netlist.firstPin[instance + 1]);
    const minterm = nets.reduce((sum, net, pin) => sum | (values[net] << pin), 0);
    for (const { table } of netlist.cells[cell].outputs) values.push(bit(table, 0, minterm));
  });
  return Array.from(netlist.outputs, (net: number) => values[net]);
}

/** A body's outputs, as 0s and 1s, for inputs given the same way. */
export function evaluate(body, inputs): number[] {
  return { cover: evaluateCover, graph: evaluateGraph, netlist: evaluateNetlist }[body.kind](
    body,
    inputs,
  );
}

export const mintermInputs = (minterm, inputCount) =>
  Array.from({ length: inputCount }, (_, input) => (minterm >> input) & 1);

/** One string of outputs per minterm, with `-` wherever `dontCare` is 1. */
export function behaviour(body, dontCare?) {
  return Array.from({ length: 2 ** body.inputCount }, (_, minterm) => {
    const inputs = mintermInputs(minterm, body.inputCount);
    const free = dontCare ? evaluate(dontCare, inputs) : [];
    return evaluate(body, inputs)
      .map((value, output) => (free[output] ? "-" : value))
      .join("");
  });
}
