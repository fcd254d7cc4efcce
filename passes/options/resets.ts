import { option } from "../../src/manager/options.js";

export const RESETS_OPTION = {
  resets: option.withDefault(
    "clear-x",
    option.choice("smallest skips the check that resets clear X, and saves its gates", [
      "clear-x",
      "smallest",
    ]),
  ),
};
