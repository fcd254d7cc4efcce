// Effort is counted, not timed, so that results repeat. A unit is one or two nanoseconds.
export let workDone: i64 = 0;

export function spend(units: i32): void {
  workDone += units;
}
