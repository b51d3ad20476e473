#!/usr/bin/env node
// The zflate command.

import { run } from './run.js';

void run(process.argv.slice(2)).then((status) => process.exit(status));
