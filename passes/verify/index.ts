import type { Pass } from "../../src/manager/pass.js";
import { cec } from "./cec.js";
import { abc, yosys } from "./external.js";
import { fraig } from "./fraig.js";

export const verifyPasses: readonly Pass[] = [cec, fraig, abc, yosys];
