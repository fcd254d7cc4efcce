// The two inputs of the HotSpot thermal simulator, in metres and watts.
import { NANOMETRES_PER_METRE, type ThermalMap } from "../power/thermal-map.js";

const metres = (nanometres: number): string => (nanometres / NANOMETRES_PER_METRE).toFixed(9);

/** HotSpot reads a line into this many bytes, with its newline and a final zero. */
const LINE_BYTES = 65_536;
const MOST_DIGITS = 10;

const fitsLine = (words: readonly string[]): boolean => words.join("\t").length + 2 <= LINE_BYTES;

/** All the names share one line of the trace, so with many tiles they are short. */
function tilesOf({
  tilesPerSide,
  watts,
}: ThermalMap): { name: string; column: number; row: number }[] {
  const named = (prefix: string) =>
    watts.map((_, tile) => {
      const [column, row] = [tile % tilesPerSide, Math.floor(tile / tilesPerSide)];
      return { name: `${prefix}${column}_${row}`, column, row };
    });
  const tiles = named("tile_");
  return fitsLine(tiles.map(({ name }) => name)) ? tiles : named("t");
}

/** A line per tile: name, width, height, left x, bottom y. */
export function writeFloorplan(map: ThermalMap, comment?: string): string {
  const lines = tilesOf(map).map(({ name, column, row }) => {
    const lengths = [1, 1, column, row].map((tiles) => metres(tiles * map.tileNanometres));
    return `${[name, ...lengths].join("\t")}\n`;
  });
  return (comment ? `# ${comment}\n` : "") + lines.join("");
}

/** The tiles' names, and then their watts. The format has no comments. */
export function writePowerTrace(map: ThermalMap): string {
  const names = tilesOf(map).map(({ name }) => name);
  let watts = map.watts.map((power) => power.toExponential(MOST_DIGITS - 1));
  for (let digits = MOST_DIGITS; digits > 0 && !fitsLine(watts); digits--) {
    watts = map.watts.map((power) => tersely(power, digits));
  }
  return `${names.join("\t")}\n${watts.join("\t")}\n`;
}

/** As `123e-9`, without a point. */
function tersely(value: number, digits: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  return `${mantissa.replace(".", "")}e${Number(exponent) - digits + 1}`;
}
