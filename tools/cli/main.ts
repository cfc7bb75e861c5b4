#!/usr/bin/env node
import { runCommandLine } from "./program.ts";
import { guardProcess } from "./shutdown.ts";

guardProcess();
process.exitCode = await runCommandLine(process.argv.slice(2));
