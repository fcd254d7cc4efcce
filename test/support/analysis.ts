import { range } from "../../src/base/arrays.js";
import { NetlistBuilder, inputNet } from "../../src/ir/netlist.js";
import { Random } from "../../src/logic/random.js";
import { tableOf } from "../../src/logic/truth-table.js";
import { behaviour, mintermInputs } from "./evaluate.js";

export function randomProbabilities(seed, count) {
  const random = new Random(seed, 7);
  return range(count).map(() => (random.chance(0.1) ? random.below(2) : random.fraction()));
}

/** The mean of a function of the inputs, one pattern at a time. */
export function expectation(probabilities, valueAt) {
  return range(2 ** probabilities.length).reduce((sum, minterm) => {
    const inputs = mintermInputs(minterm, probabilities.length);
    const chances = inputs.map((bit, input) =>
      bit ? probabilities[input] : 1 - probabilities[input],
    );
    return sum + chances.reduce((product, chance) => product * chance, 1) * valueAt(inputs);
  }, 0);
}

function cell(name, inputCount, functions) {
  const arcs = range(inputCount).map(() => ({ delay: 1, delayPerLoad: 0 }));
  return {
    name,
    area: inputCount + 1,
    inputs: range(inputCount).map((pin) => ({ name: `A${pin}`, capacitance: pin + 1 })),
    outputs: functions.map((isOne, pin) => ({
      name: `Y${pin}`,
      table: tableOf(inputCount, isOne),
      arcs,
    })),
    leakage: range(2 ** inputCount).map((state) => 1 + ((state * 7) % 5)),
  };
}

export const CELLS = {
  inverter: cell("inv", 1, [(pins) => pins === 0]),
  nand: cell("nand", 2, [(pins) => pins !== 3]),
  mux: cell("mux", 3, [(pins) => Boolean(pins & (pins & 4 ? 2 : 1))]),
  halfAdder: cell("ha", 2, [(pins) => pins === 1 || pins === 2, (pins) => pins === 3]),
};

export const LIBRARY = {
  name: "test",
  cells: Object.values(CELLS),
  opaqueCells: [],
  units: { seconds: 1e-9, farads: 1e-15, leakageWatts: 1e-9, nominalVolts: 2 },
};

export function randomNetlist(seed, { inputs = 5, instances = 14 } = {}) {
  const random = new Random(seed);
  const builder = new NetlistBuilder(inputs);
  let nets = inputNet(inputs);
  for (let instance = 0; instance < instances; instance++) {
    const chosen = random.pick(LIBRARY.cells);
    const fanins = chosen.inputs.map(() => 1 + random.below(nets - 1));
    nets = builder.add(chosen, fanins) + chosen.outputs.length;
  }
  return builder.finish([nets - 1, nets - 2, nets - 4, nets - 1]);
}

/** Every net's value and each instance's input state. `flip` names a `pin` or a `net` to invert. */
export function traceNetlist(netlist, inputs, flip: { pin?; net? } = {}) {
  const values = [0, 1, ...inputs];
  const states = Array.from(netlist.cellIndex, (index: number, instance) => {
    const { inputs: pins, outputs } = netlist.cells[index];
    const state = pins.reduce((sum, _, pin) => {
      const at = netlist.firstPin[instance] + pin;
      return sum | ((values[netlist.pins[at]] ^ +(at === flip.pin)) << pin);
    }, 0);
    for (const { table } of outputs)
      values.push(((table[0] >> state) & 1) ^ +(values.length === flip.net));
    return state;
  });
  return { values, states };
}

/** Both error metrics, one pattern at a time. */
export function errorRates(source, body, dontCare?) {
  const given = behaviour(body);
  const wrong = behaviour(source, dontCare).map((wanted, minterm) =>
    [...wanted].map((bit, output) => +(bit !== "-" && bit !== given[minterm][output])),
  );
  const share = (bits) => bits.filter(Boolean).length / bits.length;
  return { mean: share(wrong.flat()), any: share(wrong.map((outputs) => outputs.includes(1))) };
}
