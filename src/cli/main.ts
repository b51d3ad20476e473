#!/usr/bin/env node
// The zflate command.

import { ignoresHangUp } from './invocation.js';
import { run } from './run.js';
import { ignoreSignal } from './signals.js';

if (ignoresHangUp()) ignoreSignal('SIGHUP');

const [, program, ...args] = process.argv;
void run(args, program).then((status) => process.exit(status));
