// With --beside, another build of xorsyn runs every job too, and a table compares the two.
import { basename } from "node:path";
import { beside, geometricMean, printTable, type Report, type Run } from "./harness.js";

type Result = Run & Report;

/** Each kind of result has exactly one of these. */
const sizeOf = ({ result }: Result): number => result?.area ?? result?.nodes ?? result?.terms;

/** Prints the jobs since the last call. One that the other build refused has blanks. */
export function printComparison(title: string): void {
  const rows = beside.pairs.splice(0).map(({ words, ours, theirs }) => ({
    job: words.map((word) => basename(word)).join(" "),
    size: sizeOf(ours),
    "their size": theirs ? sizeOf(theirs) : NaN,
    "size ratio": theirs ? sizeOf(ours) / sizeOf(theirs) : NaN,
    seconds: ours.seconds,
    "their seconds": theirs?.seconds ?? NaN,
    "time ratio": ours.seconds / (theirs?.seconds ?? NaN),
  }));
  const shared = rows.filter((row) => !Number.isNaN(row["their seconds"]));
  const totalOf = (column: "seconds" | "their seconds"): number =>
    shared.reduce((sum, row) => sum + row[column], 0);
  printTable(title, [
    ...rows,
    {
      job: "geometric mean",
      "size ratio": geometricMean(rows.map((row) => row["size ratio"])),
      "time ratio": geometricMean(rows.map((row) => row["time ratio"])),
    },
    {
      job: "total",
      seconds: totalOf("seconds"),
      "their seconds": totalOf("their seconds"),
      "time ratio": totalOf("seconds") / totalOf("their seconds"),
    },
  ]);
}
