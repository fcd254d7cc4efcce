// The two inputs of the HotSpot thermal simulator, in metres and watts.
import { NANOMETRES_PER_METRE, type ThermalMap } from "../power/thermal-map.js";

const metres = (nanometres: number): string => (nanometres / NANOMETRES_PER_METRE).toFixed(9);

function tilesOf({
  tilesPerSide,
  watts,
}: ThermalMap): { name: string; column: number; row: number }[] {
  return watts.map((_, tile) => {
    const [column, row] = [tile % tilesPerSide, Math.floor(tile / tilesPerSide)];
    return { name: `tile_${column}_${row}`, column, row };
  });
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
  const watts = map.watts.map((power) => power.toExponential(9));
  return `${names.join("\t")}\n${watts.join("\t")}\n`;
}
