// Classes of four-input functions under negation and permutation of the inputs and negation of the
// output. A function is a 16-bit truth table.

/**
 * A function in terms of the least table of its class, packed into one number: see `npnClass`,
 * `npnInput` and `npnOutputPhase`.
 */
export type NpnForm = number;

export const NPN_INPUTS = 4;
export const NPN_TABLE_MASK = 0xffff;

const MINTERMS = 16;
const BITS_PER_INPUT = 3;
const OUTPUT_PHASE_SHIFT = NPN_INPUTS * BITS_PER_INPUT;
const CLASS_SHIFT = OUTPUT_PHASE_SHIFT + 1;

/** The least table of the class. */
export const npnClass = (form: NpnForm): number => form >> CLASS_SHIFT;

/** What feeds an input of the class's table: twice the function's variable, plus 1 if negated. */
export const npnInput = (form: NpnForm, input: number): number =>
  (form >> (BITS_PER_INPUT * input)) & 7;

export const npnOutputPhase = (form: NpnForm): number => (form >> OUTPUT_PHASE_SHIFT) & 1;

/** Filled one class at a time. No form is 0, as a wiring names four different variables. */
let forms: Int32Array | undefined;
let wirings: { packed: number; minterms: Uint8Array }[] | undefined;

export function npnForm(table: number): NpnForm {
  forms ??= new Int32Array(NPN_TABLE_MASK + 1);
  if (forms[table] === 0) classify(table, forms);
  return forms[table];
}

function classify(table: number, known: Int32Array): void {
  wirings ??= allWirings();
  let least = table;
  for (const { minterms } of wirings) {
    const image = rewire(table, minterms);
    least = Math.min(least, image, image ^ NPN_TABLE_MASK);
  }
  for (const { packed, minterms } of wirings) {
    const member = rewire(least, minterms);
    known[member] ||= (least << CLASS_SHIFT) | packed;
    known[member ^ NPN_TABLE_MASK] ||= (least << CLASS_SHIFT) | (1 << OUTPUT_PHASE_SHIFT) | packed;
  }
}

function rewire(table: number, minterms: Uint8Array): number {
  let image = 0;
  for (let minterm = 0; minterm < MINTERMS; minterm++) {
    image |= ((table >> minterms[minterm]) & 1) << minterm;
  }
  return image;
}

/** Every way to feed four inputs, with the minterm that they see at each minterm. */
function allWirings(): { packed: number; minterms: Uint8Array }[] {
  const found = [];
  for (let packed = 0; packed < 1 << OUTPUT_PHASE_SHIFT; packed++) {
    let used = 0;
    for (let input = 0; input < NPN_INPUTS; input++) used |= 1 << (npnInput(packed, input) >> 1);
    if (used !== MINTERMS - 1) continue;
    const minterms = new Uint8Array(MINTERMS);
    for (let input = 0; input < NPN_INPUTS; input++) {
      const source = npnInput(packed, input);
      for (let minterm = 0; minterm < MINTERMS; minterm++) {
        minterms[minterm] |= (((minterm >> (source >> 1)) ^ source) & 1) << input;
      }
    }
    found.push({ packed, minterms });
  }
  return found;
}
