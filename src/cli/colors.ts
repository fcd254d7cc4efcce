import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const isTerminal = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY === true && process.env.TERM !== "dumb";

export const colorsFor = (stream: NodeJS.WriteStream): Colors =>
  picocolors.createColors(isTerminal(stream) && !process.env.NO_COLOR);
