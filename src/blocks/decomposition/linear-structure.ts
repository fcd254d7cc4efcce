// The Walsh spectrum of a function shows its linear structure. The parities with a non-zero
// coefficient span all that it depends on, and those with the greatest possible coefficient are
// constant on its on-set.
import { minBy } from "../../base/arrays.js";
import type { Literal } from "../../ir/graph.js";
import { popcount } from "../../logic/bits.js";
import { walshSpectrum, type TruthTable } from "../../logic/truth-table.js";
import { decompositionAttempts } from "./decomposition.js";
import { xorRemainder } from "../partial-function.js";
import { cheapest, type Synthesis } from "../specification.js";

/** Of all outputs together. */
const MAX_COEFFICIENTS = 2 ** 19;

/** A function as `offset` XOR a function of `coordinates`. Each is the parity of a mask of inputs. */
interface LinearForm {
  readonly offset: number;
  readonly coordinates: readonly number[];
}

/** Every sum of these masks. */
function closure(masks: Iterable<number>, inputCount: number): number[] {
  const members = [0];
  const isMember = new Uint8Array(2 ** inputCount).fill(1, 0, 1);
  for (const mask of masks) {
    if (isMember[mask]) continue;
    for (const member of members.slice()) {
      members.push(member ^ mask);
      isMember[member ^ mask] = 1;
    }
  }
  return members;
}

/** A basis of the last of some nested spaces that holds a lightest basis of each in turn. */
function lightestBasis(spaces: readonly number[][]): number[] {
  const basis: number[] = [];
  const spanned = new Set([0]);
  for (const space of spaces) {
    for (let weight = 1; spanned.size < space.length; weight++) {
      for (const mask of space.filter((member) => popcount(member) === weight)) {
        if (spanned.has(mask)) continue;
        basis.push(mask);
        for (const sum of [...spanned]) spanned.add(sum ^ mask);
      }
    }
  }
  return basis;
}

function linearForm(table: TruthTable, inputCount: number): LinearForm {
  const spectrum = walshSpectrum(table, inputCount);
  const present: number[] = [];
  for (let mask = 0; mask < spectrum.length; mask++) if (spectrum[mask] !== 0) present.push(mask);
  const shifted = present.map((mask) => mask ^ present[0]);
  const space = closure(shifted, inputCount);
  const offset = minBy(
    space.map((mask) => mask ^ present[0]),
    popcount,
  );
  const greatest = spectrum.length - Math.abs(spectrum[offset]);
  const checks = space.filter(
    (mask) => mask === 0 || Math.abs(spectrum[mask ^ offset]) === greatest,
  );
  return { offset, coordinates: lightestBasis([closure(checks, inputCount), space]) };
}

/**
 * Builds each output on the fewest and shortest XORs of inputs that it depends on (autosymmetry).
 * Those that bound the affine hull of its on-set or off-set are among them.
 */
export const linearDecompositions: Synthesis = (specification, options) => {
  if (specification.tables.length * 2 ** specification.inputCount > MAX_COEFFICIENTS) return [];
  const forms = specification.tables.map((table) => linearForm(table, specification.inputCount));
  const isPlain = ({ offset, coordinates }: LinearForm): boolean =>
    [offset, ...coordinates].every((mask) => popcount(mask) <= 1);
  if (forms.every(isPlain)) return [];
  const share = { ...options, effort: options.effort / 2 };
  const graphs = decompositionAttempts(specification, share, ({ frame, targets }, decomposer) => {
    const parity = (mask: number): Literal =>
      frame.builder.xorAll(frame.variables.filter((_, input) => (mask >> input) & 1));
    return forms.map(({ offset, coordinates }, output) => {
      const rest = xorRemainder(targets[output], frame.tableOf(parity(offset)));
      const [literal] = decomposer.solve(frame.reexpress([rest], coordinates.map(parity)));
      return frame.builder.xor(parity(offset), literal);
    });
  });
  return cheapest(graphs, options.costs, 1);
};
