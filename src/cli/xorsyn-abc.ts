#!/usr/bin/env node
import { loadPrograms } from "./load-programs.js";

void loadPrograms().xorsynAbc(process.argv.slice(2));
