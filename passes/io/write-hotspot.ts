import { describeErrorBound } from "../../src/ir/error-bound.js";
import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { netlistPower } from "../../src/power/power.js";
import { describeAccuracy } from "../../src/power/probability.js";
import {
  MAX_TILES_PER_SIDE,
  NANOMETRES_PER_METRE,
  powerDensities,
  thermalMap,
} from "../../src/power/thermal-map.js";
import { ELECTRICAL_OPTIONS, formatQuantity, wattsPerSwitchedLoad } from "../options/watts.js";
import { writeFloorplan, writePowerTrace } from "../../src/formats/hotspot.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeHotspot = definePass({
  name: "write-hotspot",
  summary: "write a floorplan and a power trace for the HotSpot thermal simulator",
  description:
    "Places the cells by connectivity on a square die, cuts it into tiles, and writes NAME.flp in " +
    "metres and NAME.ptrace in watts. The units come from a Liberty library; for any other, give " +
    "--capacitance-unit, --area-unit and --voltage.",
  needs: "netlist",
  positional: ["file"],
  options: {
    file: option.file("the name of both files, with or without an extension", "output"),
    frequency: option.withDefault(1e8, option.number("the clock in hertz", { min: 0 })),
    tiles: option.optional(
      option.integer("tiles along a side (default: by cell count)", {
        min: 1,
        max: MAX_TILES_PER_SIDE,
      }),
    ),
    utilisation: option.withDefault(
      0.7,
      option.number("the share of the die that cells fill", { min: 0.01, max: 1 }),
    ),
    areaUnit: option.withDefault(
      1,
      option.number("square micrometres per unit of the library's area", { min: 1e-9 }),
    ),
    ...ELECTRICAL_OPTIONS,
    ...PROBABILITY_OPTIONS,
  },
  async run({ body, inputs, library, errorBound }, options, { files, seed, print }) {
    const wattsPerLoad = wattsPerSwitchedLoad(library, options.frequency, options);
    const probabilities = await inputProbabilities(inputs, options, files);
    const power = netlistPower(body, probabilities, { seed, outputLoad: options.outputLoad });
    const wattsPerLeakage = library?.units?.leakageWatts ?? 0;
    const instanceWatts = power.instanceLoad.map(
      (load, instance) => load * wattsPerLoad + power.instanceLeakage[instance] * wattsPerLeakage,
    );
    const map = thermalMap(body, instanceWatts, options);
    const stem = options.file.replace(/\.(flp|ptrace)$/i, "");
    await files.write(
      `${stem}.flp`,
      writeFloorplan(map, errorBound && describeErrorBound(errorBound)),
    );
    await files.write(`${stem}.ptrace`, writePowerTrace(map));

    const densities = powerDensities(map);
    const watts = instanceWatts.reduce((sum, part) => sum + part, 0);
    const peakDensity = Math.max(...densities);
    const meanDensity = densities.reduce((sum, part) => sum + part, 0) / densities.length;
    const [peak, mean] = [peakDensity, meanDensity].map((value) => formatQuantity(value, "W/m²"));
    print(`probabilities: ${describeAccuracy(power.accuracy)}`);
    print(`power: ${formatQuantity(watts, "W")} at ${formatQuantity(options.frequency, "Hz")}`);
    print(`power density over ${densities.length} tiles: peak ${peak}, mean ${mean}`);
    const densityMap = {
      columns: map.tilesPerSide,
      rows: map.tilesPerSide,
      tileMetres: map.tileNanometres / NANOMETRES_PER_METRE,
      wattsPerSquareMetre: densities,
    };
    return { stats: { watts, peakDensity, meanDensity, densityMap } };
  },
});
