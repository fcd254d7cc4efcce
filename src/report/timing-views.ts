// A timing analysis by the names that a designer knows.
import { range } from "../base/arrays.js";
import { formatNumber } from "../base/numbers.js";
import { inputNet } from "../ir/netlist.js";
import type { TimingAnalysis } from "../timing/analysis.js";

/** A net on a path, by what drives it. */
export interface PathStop {
  /** A port, a boundary's `instance/pin`, or a cell with the pins that the path takes. */
  readonly point: string;
  readonly edge: "rise" | "fall";
  readonly fanout: number;
  readonly load: number;
  readonly slew: number;
  /** Since the stop before, with the wire from there. */
  readonly delay: number;
  readonly arrival: number;
}

export interface PathView {
  readonly from: string;
  readonly to: string;
  readonly stops: readonly PathStop[];
  readonly arrival: number;
  readonly setup: number;
  /** Both are absent where nothing says when the path is due. */
  readonly required?: number;
  readonly slack?: number;
}

/** What each input and each output of the logic is called: a port, or `instance/pin`. */
export function endNames({ design, surroundings }: TimingAnalysis) {
  const namesOf = (side: "inputs" | "outputs", facing: "inputs" | "outputs"): string[] => {
    const names = design[side].map(({ name }) => name);
    for (const element of surroundings.elements)
      for (const { signal, name } of element[facing]) names[signal] = name;
    return names;
  };
  return { inputs: namesOf("inputs", "outputs"), outputs: namesOf("outputs", "inputs") };
}

/** The worst path to each of the worst outputs, of those given or of all. */
export function worstPaths(
  analysis: TimingAnalysis,
  count: number,
  isWanted: (name: string) => boolean = () => true,
): PathView[] {
  const { timer } = analysis;
  const { netlist, environment } = timer;
  const names = endNames(analysis);
  const pointOf = (net: number, input = 0): string => {
    const node = netlist.driver[net];
    if (netlist.isInput(node)) return names.inputs[net - inputNet(0)];
    const { name, inputs, outputs } = netlist.cells[netlist.cellIndex[node]];
    return `${name} ${inputs[input].name} -> ${outputs[net - node].name}`;
  };
  return analysis
    .endSlacks()
    .filter(({ output }) => isWanted(names.outputs[output]))
    .sort((one, other) => one.slack - other.slack)
    .slice(0, count)
    .flatMap(({ output }) => timer.criticalPath(output) ?? [])
    .map(({ output, steps, arrival, setup, required, slack }) => ({
      from: pointOf(steps[0].net),
      to: names.outputs[output],
      stops: steps.map(({ net, input, ...figures }, index) => ({
        point: pointOf(net, input),
        fanout: netlist.readerCount[net],
        delay: figures.arrival - (index > 0 ? steps[index - 1].arrival : 0),
        ...figures,
      })),
      arrival,
      setup,
      ...(environment.hasDeadline && { required: required - setup, slack }),
    }));
}

/** A path as rows of a table, under `titles`. Times have the digits that the longest needs. */
export function pathTable(path: PathView, { isByTables }: TimingAnalysis) {
  const digitsFor = (most: number): number =>
    Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(most || 1))));
  const time = (value: number): string =>
    isByTables
      ? value.toFixed(digitsFor(path.arrival)).replace(/^-(?=[0.]+$)/, "")
      : formatNumber(value);
  const loadDigits = digitsFor(path.stops.reduce((most, { load }) => Math.max(most, load), 0));
  const electrical = isByTables ? ["edge", "load", "slew"] : [];
  const closing = (point: string, ...times: string[]): string[] => [
    point,
    ...range(electrical.length + 3 - times.length).map(() => ""),
    ...times,
  ];
  const { stops, to, arrival, setup, required, slack } = path;
  const rows = [
    ...stops.map((stop) => [
      stop.point,
      String(stop.fanout),
      ...(isByTables ? [stop.edge, stop.load.toFixed(loadDigits), time(stop.slew)] : []),
      time(stop.delay),
      time(stop.arrival),
    ]),
    closing(to, time(arrival - stops[stops.length - 1].arrival), time(arrival)),
    ...(setup !== 0 ? [closing("set-up", time(setup), time(arrival + setup))] : []),
    ...(required === undefined ? [] : [closing("due", time(required + setup))]),
    ...(slack === undefined ? [] : [closing("slack", time(slack))]),
  ];
  return { titles: ["point", "fan-out", ...electrical, "delay", "time"], rows };
}

/** For example `times in ns, loads in pF`. Nothing for a library without units. */
export function describeUnits({ design: { library }, isByTables }: TimingAnalysis) {
  if (!library?.units || !isByTables) return undefined;
  const spelled = (unit: number, symbol: string): string => {
    const thousands = Math.min(5, Math.max(0, Math.ceil(-Math.log10(unit) / 3 - 1e-9)));
    const factor = formatNumber(Number((unit * 1000 ** thousands).toPrecision(6)));
    return `${factor === "1" ? "" : `${factor} `}${["", "m", "µ", "n", "p", "f"][thousands]}${symbol}`;
  };
  const { seconds, farads } = library.units;
  return `times in ${spelled(seconds, "s")}, loads in ${spelled(farads, "F")}`;
}
