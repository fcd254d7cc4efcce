import type { Pass } from "../../src/manager/pass.js";
import { power } from "./power.js";
import { reliability } from "./reliability.js";

export const analysisPasses: readonly Pass[] = [power, reliability];
