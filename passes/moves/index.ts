import type { Pass } from "../../src/manager/pass.js";
import { balancePass } from "./balance.js";
import { extractPass } from "./extract.js";
import { refactorPass } from "./refactor.js";
import { resubPass } from "./resub.js";
import { rewritePass } from "./rewrite.js";
import { shortenPass } from "./shorten.js";

export const movePasses: readonly Pass[] = [
  balancePass,
  rewritePass,
  refactorPass,
  resubPass,
  extractPass,
  shortenPass,
];
