// Pairs of circuits that are equal by construction, and ways to spoil them.
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { Random } from "../../src/logic/random.js";

export function build(inputCount, outputsOf) {
  const builder = new GraphBuilder(inputCount);
  return builder.finish(outputsOf(builder, builder.inputs()));
}

/** Rebuilds each gate with identities that hold locally, so the structure differs throughout. */
export function disguise(graph, seed, share = 0.5) {
  const random = new Random(seed, 1);
  return build(graph.inputCount, (builder, inputs) => {
    const image = [0, ...inputs];
    const copy = (literal) => image[literal >> 1] ^ (literal & 1);
    for (let node = image.length; node < graph.isXor.length; node++) {
      const [a, b] = [copy(graph.fanin0[node]), copy(graph.fanin1[node])];
      const [both, either] = [builder.and(a, b), builder.or(a, b)];
      if (!random.chance(share)) image.push(graph.isXor[node] ? builder.xor(a, b) : both);
      else if (graph.isXor[node]) image.push(builder.xor(both, either));
      else image.push(builder.xor(builder.xor(a, b), either));
    }
    return Array.from(graph.outputs, copy);
  });
}

/** The graph with its first output flipped at just one assignment. */
export function flipAt(graph, assignment) {
  return build(graph.inputCount, (builder, inputs) => {
    const [first, ...rest] = builder.append(graph);
    const here = builder.andAll(inputs.map((input, index) => input ^ 1 ^ assignment[index]));
    return [builder.xor(first, here), ...rest];
  });
}

/** The graph with one gate changed, which may or may not show at the outputs. */
export function mutate(graph, seed) {
  const random = new Random(seed, 2);
  const first = graph.inputCount + 1;
  const victim = first + random.below(graph.isXor.length - first);
  return build(graph.inputCount, (builder, inputs) => {
    const image = [0, ...inputs];
    const copy = (literal) => image[literal >> 1] ^ (literal & 1);
    for (let node = first; node < graph.isXor.length; node++) {
      const [a, b] = [copy(graph.fanin0[node]), copy(graph.fanin1[node])];
      image.push(
        Boolean(graph.isXor[node]) !== (node === victim) ? builder.xor(a, b) : builder.and(a, b),
      );
    }
    return Array.from(graph.outputs, copy);
  });
}

export function randomAssignment(seed, length) {
  const random = new Random(seed, 3);
  return range(length).map(() => random.below(2));
}

/** An array multiplier. With `swapped` operands it shares next to no inner node with the plain one. */
export function multiplier(width, swapped = false) {
  return build(2 * width, (builder, inputs) => {
    const halves = [inputs.slice(0, width), inputs.slice(width)];
    const [left, right] = swapped ? halves.reverse() : halves;
    const sum = new Array(2 * width).fill(0);
    left.forEach((bit, row) => {
      let carry = 0;
      right.forEach((other, column) => {
        const [product, old] = [builder.and(bit, other), sum[row + column]];
        const differs = builder.xor(product, old);
        sum[row + column] = builder.xor(differs, carry);
        carry = builder.mux(differs, carry, old);
      });
      sum[row + width] = carry;
    });
    return sum;
  });
}

/** Random parities of products, fed through ANDs into more parities, each in the seed's own order. */
export function parityLayers(orderSeed) {
  const [choice, order] = [new Random(7), new Random(orderSeed)];
  return build(64, (builder, inputs) => {
    const parities = (terms) =>
      range(24).map(() => builder.xorAll(order.shuffle(terms.filter(() => choice.chance(0.5)))));
    const products = (terms) =>
      range(80).map(() => builder.and(choice.pick(terms), choice.pick(terms)));
    return parities(products(parities(products(inputs))));
  });
}

/** Whether at least half the inputs are 1, by sorting them in the seed's own order. */
export function majority(inputCount, orderSeed) {
  return build(inputCount, (builder, inputs) => {
    let atLeast = [1];
    for (const input of new Random(orderSeed).shuffle(inputs)) {
      atLeast = [
        1,
        ...atLeast.map((fewer, count) =>
          builder.or(atLeast[count + 1] ?? 0, builder.and(fewer, input)),
        ),
      ];
    }
    return [atLeast[Math.ceil(inputCount / 2)]];
  });
}

/** A product's middle bit, with the rows added in the given order. One bit is no word to algebra. */
export function multiplierByRows(order) {
  const width = order.length;
  return build(2 * width, (builder, inputs) =>
    order
      .reduce((sum, row) => {
        let carry = 0;
        return sum.map((old, column) => {
          const product = column < row ? 0 : builder.and(inputs[row], inputs[width + column - row]);
          const differs = builder.xor(product, old);
          const bit = builder.xor(differs, carry);
          carry = builder.mux(differs, carry, old);
          return bit;
        });
      }, new Array(width).fill(0))
      .slice(-1),
  );
}
