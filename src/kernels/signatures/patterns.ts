// Random values for the inputs, 128 patterns at a time.
import { randomBelow, randomWord } from "../random";

const MAX_SPARSENESS = 6;

enum Style {
  Uniform,
  Leaning,
  Runs,
}

let counter = i32x4.splat(0);

/** A counter through an integer hash. A generator that is linear over GF(2) would hide parities. */
function randomVector(): v128 {
  counter = i32x4.add(counter, i32x4.splat(0x9e3779b9));
  let bits = i32x4.mul(v128.xor(counter, i32x4.shr_u(counter, 16)), i32x4.splat(0x85ebca6b));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(bits, i32x4.shr_u(bits, 16));
}

/**
 * Uniform patterns hardly ever make a wide AND true or a long carry ripple, so two blocks in three
 * lean towards one value or hold runs of equal inputs, as small and extreme numbers do.
 */
export function fillRandomly(first: usize, end: usize, mayLean: bool): void {
  counter = i32x4(randomWord(), randomWord(), randomWord(), randomWord());
  const style = mayLean ? randomBelow(3) : Style.Uniform;
  const sparseness = 2 + randomBelow(MAX_SPARSENESS - 1);
  let held = randomVector();
  let value = randomVector();
  for (let at = first; at < end; at += 16) {
    let bits = randomVector();
    if (style !== Style.Uniform) {
      for (let halving = 1; halving < sparseness; halving++) bits = v128.and(bits, randomVector());
    }
    if (style === Style.Leaning) bits = v128.xor(bits, value);
    if (style === Style.Runs) {
      held = v128.xor(held, v128.and(bits, randomVector()));
      value = v128.xor(value, v128.and(bits, randomVector()));
      bits = v128.bitselect(value, randomVector(), held);
    }
    v128.store(at, bits);
  }
}
