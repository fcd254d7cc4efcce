import { readSdc } from "./read-sdc.js";
import { reportTiming } from "./report-timing.js";

export const timingPasses = [readSdc, reportTiming];
