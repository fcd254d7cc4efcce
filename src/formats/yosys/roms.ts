// Yosys makes a multiplexer for every bit of a ROM and then folds them, which takes it minutes for the
// S-boxes of a cipher. So ROMs are left whole there, and built here.
import type { Network, Signal } from "../network/network.js";
import type { Bit, JsonCell } from "./json-schema.js";

/** The attribute of such a ROM. */
const WHOLE_ROM = "xorsyn_whole_rom";
const VALUES: Partial<Record<string, boolean>> = { 0: false, 1: true };

/** For Yosys, once it has collected its memories. `<1` stands for `=0`, which would also compare widths. */
export const KEEP_ROMS_WHOLE = [
  `setattr -set ${WHOLE_ROM} 1 t:$mem_v2 r:WR_PORTS=0 %i r:RD_CLK_ENABLE<1 %i`,
  `memory_map -rom-only t:$mem_v2 a:${WHOLE_ROM} %d`,
];

export const isWholeRom = ({ type, attributes }: JsonCell): boolean =>
  type === "$mem_v2" && attributes.has(WHOLE_ROM);

export function buildRom(
  { parameters, connections }: JsonCell,
  network: Network,
  signalOf: (bit: Bit) => Signal,
): void {
  const bitsOf = (name: string): string => {
    const value = parameters.get(name) ?? 0;
    return typeof value === "number" ? (value >>> 0).toString(2) : value;
  };
  const [size, offset, width, addressBits] = ["SIZE", "OFFSET", "WIDTH", "ABITS"].map((name) =>
    parseInt(bitsOf(name), 2),
  );
  const contents = bitsOf("INIT");
  // As in Yosys, only the low bits of an address count, so one outside the ROM gives some word of it.
  const span = 2 ** Math.ceil(Math.log2(size));
  const selects = Math.min(addressBits, Math.log2(span));
  const [addresses, data] = ["RD_ADDR", "RD_DATA"].map((pin) => connections.get(pin) ?? []);
  data.forEach((output, index) => {
    const first = Math.floor(index / width) * addressBits;
    const address = addresses.slice(first, first + selects).map(signalOf);
    const valueAt = (place: number): boolean | undefined => {
      const word = (place - offset) & (span - 1);
      return VALUES[contents.at(-1 - word * width - (index % width)) ?? "x"];
    };
    network.drive(signalOf(output), network.lookUp(address, valueAt));
  });
}
