#!/usr/bin/env node
import { standInForAbc } from "./abc/stand-in.js";
import { runProgram } from "./exit.js";

void runProgram(() => standInForAbc(process.argv.slice(2)));
