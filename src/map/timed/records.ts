// The layout of the soft timer's arrays. `NET` and `PIN` are the lengths of the records.

// A net's record. Fields that come in pairs are by edge.
export const LOAD = 0;
export const SLEW = 2;
export const ARRIVAL = 4;
export const FORWARD = 6;
export const BACKWARD = 8;
/** How the arrival and the slew grow with load, and the paths' weight with slew. */
export const DRIVE = 10;
export const SLEW_DRIVE = 12;
export const SLEW_WEIGHT = 14;
export const BRANCH_RESISTANCE = 16;
export const BRANCH_CAPACITANCE = 17;
export const PENALTY = 18;
export const SLEW_LIMIT = 19;
export const NET = 20;

// A pin's record.
export const CAPACITANCE = 0;
export const PIN_BACKWARD = 2;
export const PIN_PER_SLEW = 4;
/** A slew above the knee becomes the gate's worst, and so slows paths through its other pins. */
export const KNEE = 6;
export const KNEE_WEIGHT = 8;
export const PIN_SLEW_LIMIT = 10;
export const PIN = 11;
