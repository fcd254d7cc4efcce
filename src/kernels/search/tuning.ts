import { Ints } from "./storage";
export const knob = changetype<Ints>(memory.data(256));
