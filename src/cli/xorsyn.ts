#!/usr/bin/env node
import { loadPrograms } from "./load-programs.js";

void loadPrograms().xorsyn(process.argv.slice(2));
