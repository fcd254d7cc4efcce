import { InputError } from "../base/errors.js";
import { instanceCount, netlistArea, type Netlist } from "../ir/netlist.js";
import { placeCells, slotOf } from "./placement.js";

/** A square die cut into equal square tiles. */
export interface ThermalMap {
  readonly tilesPerSide: number;
  /** A whole number, so that the tiles' edges meet exactly when written in decimal. */
  readonly tileNanometres: number;
  /** Per tile, row by row from the bottom. */
  readonly watts: readonly number[];
}

export interface DieOptions {
  readonly tiles?: number;
  /** The share of the die that cells fill. */
  readonly utilisation: number;
  /** Square micrometres per unit of the library's area. */
  readonly areaUnit: number;
}

export const NANOMETRES_PER_METRE = 1e9;
/** HotSpot holds 8,192 units. */
export const MAX_TILES_PER_SIDE = 90;
/** HotSpot takes two lengths to be equal if they differ by less. */
const TOUCHING_MICROMETRES = 1;
const NANOMETRES_PER_MICROMETRE = 1e3;
const CELLS_PER_TILE = 8;
const MAX_DEFAULT_TILES_PER_SIDE = 16;

/** Places the cells, and gives each one's power to the tile that holds its centre. */
export function thermalMap(
  netlist: Netlist,
  instanceWatts: ArrayLike<number>,
  { tiles, utilisation, areaUnit }: DieOptions,
): ThermalMap {
  const dieSide = Math.sqrt((netlistArea(netlist) * areaUnit) / utilisation);
  if (dieSide === 0)
    throw new InputError("the netlist has no cell area, so there is no die to map");
  const natural = Math.round(Math.sqrt(instanceCount(netlist) / CELLS_PER_TILE));
  const most = Math.max(1, Math.ceil(dieSide / TOUCHING_MICROMETRES) - 1);
  const tilesPerSide = tiles ?? Math.max(1, Math.min(MAX_DEFAULT_TILES_PER_SIDE, natural, most));
  if (tilesPerSide > most) {
    const cause = `HotSpot takes edges within ${TOUCHING_MICROMETRES} µm to touch`;
    throw new InputError(
      `${cause}, so a die of ${dieSide.toFixed(1)} µm has room for --tiles ${most} at most`,
    );
  }
  const { x, y } = placeCells(netlist);
  const watts = new Array<number>(tilesPerSide ** 2).fill(0);
  for (let instance = 0; instance < x.length; instance++) {
    const [column, row] = [slotOf(x[instance], tilesPerSide), slotOf(y[instance], tilesPerSide)];
    watts[row * tilesPerSide + column] += instanceWatts[instance];
  }
  const tileNanometres = Math.ceil((dieSide * NANOMETRES_PER_MICROMETRE) / tilesPerSide);
  return { tilesPerSide, tileNanometres, watts };
}

/** In watts per square metre, tile by tile. */
export function powerDensities({ tileNanometres, watts }: ThermalMap): number[] {
  return watts.map((power) => power / (tileNanometres / NANOMETRES_PER_METRE) ** 2);
}
