import { readSdc } from "./read-sdc.js";

export const timingPasses = [readSdc];
