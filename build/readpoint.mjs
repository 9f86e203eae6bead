#!/usr/bin/env node
import { runCommandLine } from './launcher/command-line.mjs';
import { runMain } from './launcher/process.mjs';

await runMain(() => runCommandLine(process.argv.slice(2)));
