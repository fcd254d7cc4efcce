#!/usr/bin/env node
import { runProgram } from "./exit.js";
import { runCommandLine } from "./program.js";

void runProgram(() => runCommandLine(process.argv.slice(2)));
