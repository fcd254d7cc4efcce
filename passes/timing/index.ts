import { readSdc } from "./read-sdc.js";
import { reportTiming } from "./report-timing.js";
import { writeCurve } from "./write-curve.js";

export const timingPasses = [readSdc, reportTiming, writeCurve];
