// Builds a function from its truth table. Variables that enter it through one AND or XOR at the
// top, and pairs that enter through one at the bottom, are taken out for as long as there are any.
import { FALSE, TRUE } from "../graph";
import { Run } from "../pile";
import { ALL_ONES, Table, VARIABLE_WORDS, WORD_VARIABLES, cofactorWord } from "../truth-table";
import { variableWord, wordsFor } from "../truth-table";
import { TOO_MANY_CUBES, buildFactored } from "./quick-factor";
import { builder, newTable, scratch } from "./workshop";

/** How to build a function that has no disjoint-support decomposition. */
export enum Style {
  Factored,
  Shannon,
  Davio,
}

/** Beyond this a sum of products is no use, and the function is split on a variable instead. */
const MAX_CUBES = 48;
const NOT_FOUND = -1;
const XOR_CORNERS = 0b0110;

let style = Style.Factored;

/** Builds a function of the builder's inputs. */
export function decompose(table: Table, primeStyle: Style): i32 {
  style = primeStyle;
  return build(table, builderInputs());
}

export function builderInputs(): Run {
  const inputs = scratch.run(builder.inputCount);
  for (let node = 1; node <= builder.inputCount; node++) inputs.push(2 * node);
  return inputs;
}

function build(table: Table, inputs: Run): i32 {
  for (let variable = inputs.length - 1; variable >= 0; variable--) {
    if (!dependsOn(table, inputs.length, variable)) return buildWithout(table, inputs, variable, 0);
  }
  if (inputs.length === 0) return table[0] === 0 ? FALSE : TRUE;
  let found = peelVariable(table, inputs);
  if (found === NOT_FOUND) found = mergePair(table, inputs);
  if (found !== NOT_FOUND) return found;
  if (style !== Style.Factored) return split(table, inputs);
  const factored = buildFactored(table, inputs, MAX_CUBES);
  return factored === TOO_MANY_CUBES ? split(table, inputs) : factored;
}

/** Builds a cofactor on a table of half the size: the last variable takes the fixed one's place. */
function buildWithout(table: Table, inputs: Run, variable: i32, value: i32): i32 {
  const last = inputs.length - 1;
  const fixed = cofactor(table, inputs.length, variable, value);
  const words = wordsFor(last);
  for (let word = 0; word < words; word++) {
    const isWide = last >= WORD_VARIABLES;
    const low = isWide ? fixed[word] : cofactorWord(fixed[0], last, 0);
    const high = isWide ? fixed[words + word] : cofactorWord(fixed[0], last, 1);
    const selector = variableWord(variable, word);
    fixed[word] = (low & ~selector) | (high & selector);
  }
  const rest = withInput(inputs, variable, inputs[last]);
  rest.length = last;
  return build(fixed, rest);
}

function withInput(inputs: Run, variable: i32, literal: i32): Run {
  const copy = scratch.run(inputs.length);
  for (let index = 0; index < inputs.length; index++) copy.push(inputs[index]);
  copy[variable] = literal;
  return copy;
}

// How to step from a minterm where a variable is 0 to the one where it is 1: within a word by a
// shift, or else to another word. The mask has the bits to step from.
function shiftOf(variable: i32): u64 {
  return variable < WORD_VARIABLES ? 1 << variable : 0;
}

function strideOf(variable: i32): i32 {
  return (1 << variable) >> WORD_VARIABLES;
}

function maskOf(variable: i32): u64 {
  return variable < WORD_VARIABLES ? ~VARIABLE_WORDS[variable] : ALL_ONES;
}

function dependsOn(table: Table, variables: i32, variable: i32): bool {
  const stride = strideOf(variable);
  const shift = shiftOf(variable);
  const mask = maskOf(variable);
  for (let word = wordsFor(variables) - 1; word >= 0; word--) {
    if ((table[word & ~stride] ^ (table[word | stride] >> shift)) & mask) return true;
  }
  return false;
}

function cofactor(table: Table, variables: i32, variable: i32, value: i32): Table {
  const result = newTable(variables);
  const stride = strideOf(variable);
  for (let word = wordsFor(variables) - 1; word >= 0; word--) {
    result[word] = stride
      ? table[(word & ~stride) | (stride & -value)]
      : cofactorWord(table[word], variable, value);
  }
  return result;
}

function peelVariable(table: Table, inputs: Run): i32 {
  for (let variable = 0; variable < inputs.length; variable++) {
    const stride = strideOf(variable);
    const shift = shiftOf(variable);
    let lowAny: u64 = 0;
    let highAny: u64 = 0;
    let sameAny: u64 = 0;
    let lowAll = ALL_ONES;
    let highAll = ALL_ONES;
    for (let word = wordsFor(inputs.length) - 1; word >= 0; word--) {
      const low = table[word & ~stride];
      const high = table[word | stride] >> shift;
      lowAny |= low;
      lowAll &= low;
      highAny |= high;
      highAll &= high;
      sameAny |= ~(low ^ high);
    }
    const mask = maskOf(variable);
    const input = inputs[variable];
    if (!(lowAny & mask)) return builder.and(input, buildWithout(table, inputs, variable, 1));
    if (!(highAny & mask)) return builder.and(input ^ 1, buildWithout(table, inputs, variable, 0));
    if (!(~lowAll & mask)) return builder.or(input ^ 1, buildWithout(table, inputs, variable, 1));
    if (!(~highAll & mask)) return builder.or(input, buildWithout(table, inputs, variable, 0));
    if (!(sameAny & mask)) return builder.xor(input, buildWithout(table, inputs, variable, 0));
  }
  return NOT_FOUND;
}

function mergePair(table: Table, inputs: Run): i32 {
  for (let second = 1; second < inputs.length; second++) {
    for (let first = 0; first < second; first++) {
      const odd = oddCorners(table, inputs.length, first, second);
      if (odd === 0) continue;
      // The gate takes the first variable's place, and the second is fixed to let it through.
      const corner = 31 - clz(odd);
      const firstFlip = (corner & 1) ^ 1;
      const secondValue = corner >> 1;
      const gate =
        odd === XOR_CORNERS
          ? builder.xor(inputs[first], inputs[second]) ^ secondValue
          : builder.and(inputs[first] ^ firstFlip, inputs[second] ^ secondValue ^ 1) ^ firstFlip;
      return buildWithout(table, withInput(inputs, first, gate), second, secondValue);
    }
  }
  return NOT_FOUND;
}

/**
 * If two variables' four cofactors are only two functions, split as by an AND or an XOR, the set of
 * cofactors that stands apart; else 0. Bit `first + 2 * second` stands for a cofactor.
 */
function oddCorners(table: Table, variables: i32, first: i32, second: i32): i32 {
  const mask = maskOf(first) & maskOf(second);
  const strides = strideOf(first) | strideOf(second);
  let lone = 0b1111;
  let isXor = true;
  for (let word = 0; word < wordsFor(variables) && (isXor || lone !== 0); word++) {
    if (word & strides) continue;
    const neither = table[word] & mask;
    const onlyFirst = (table[word | strideOf(first)] >> shiftOf(first)) & mask;
    const onlySecond = (table[word | strideOf(second)] >> shiftOf(second)) & mask;
    const both = (table[word | strides] >> (shiftOf(first) + shiftOf(second))) & mask;
    if (onlyFirst !== onlySecond || neither !== both) isXor = false;
    if (onlyFirst !== onlySecond || onlyFirst !== both) lone &= ~1;
    if (neither !== onlySecond || neither !== both) lone &= ~2;
    if (neither !== onlyFirst || neither !== both) lone &= ~4;
    if (neither !== onlyFirst || neither !== onlySecond) lone &= ~8;
  }
  return isXor ? XOR_CORNERS : lone;
}

/** A rough guide to the size of a function's circuit. */
function complexity(table: Table, variables: i32): i32 {
  let support = 0;
  for (let variable = 0; variable < variables; variable++) {
    support += i32(dependsOn(table, variables, variable));
  }
  return 1 << support;
}

/** Expands on the variable that leaves the simplest two parts. */
function split(table: Table, inputs: Run): i32 {
  const variables = inputs.length;
  const isDavio = style === Style.Davio;
  let leastScore = i32.MAX_VALUE;
  let select = FALSE;
  let bestBase = table;
  let bestOther = table;
  for (let variable = 0; variable < variables; variable++) {
    const low = cofactor(table, variables, variable, 0);
    const high = cofactor(table, variables, variable, 1);
    const other = isDavio ? difference(low, high, variables) : high;
    const otherScore = complexity(other, variables);
    for (let value = 0; value <= i32(isDavio); value++) {
      const base = value ? high : low;
      const score = complexity(base, variables) + otherScore;
      if (score >= leastScore) continue;
      leastScore = score;
      select = inputs[variable] ^ value;
      bestBase = base;
      bestOther = other;
    }
  }
  const base = build(bestBase, inputs);
  const other = build(bestOther, inputs);
  return isDavio ? builder.xor(base, builder.and(select, other)) : builder.mux(select, other, base);
}

function difference(left: Table, right: Table, variables: i32): Table {
  const result = newTable(variables);
  for (let word = wordsFor(variables) - 1; word >= 0; word--) {
    result[word] = left[word] ^ right[word];
  }
  return result;
}
