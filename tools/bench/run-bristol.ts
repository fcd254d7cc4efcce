/** Runs a basic Bristol Fashion circuit on numbers. It shares nothing with the product's reader. */
export function runBristol(text: string, values: readonly bigint[]): bigint[] {
  const rows = text.split("\n").flatMap((line) => (line.trim() ? [line.trim().split(/ +/)] : []));
  const [[gateCount, wireCount], [, ...inputs], [, ...outputs]] = rows.map((row) =>
    row.map(Number),
  );
  if (rows.length !== gateCount + 3) throw new Error("wrong number of gates");
  const wires = inputs.flatMap((width, value) =>
    Array.from({ length: width }, (_, bit) => (values[value] >> BigInt(bit)) & 1n),
  );
  for (const row of rows.slice(3)) {
    const [first, second] = [wires[Number(row[2])], wires[Number(row[3])]];
    const [target, type] = row.slice(-2);
    if (type === "XOR") wires[Number(target)] = first ^ second;
    else if (type === "AND") wires[Number(target)] = first & second;
    else if (type === "INV") wires[Number(target)] = first ^ 1n;
    else throw new Error(`unexpected gate ${type}`);
  }
  let next = wireCount - outputs.reduce((sum, width) => sum + width, 0);
  return outputs.map((width) =>
    wires.slice(next, (next += width)).reduceRight((value, bit) => 2n * value + bit, 0n),
  );
}
