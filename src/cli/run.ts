// From a command line to an exit status.

import { readFileSync } from 'node:fs';
import { errorCode } from '../node/descriptor.js';
import { parseArguments, type Settings } from './arguments.js';
import { Command } from './command.js';
import { explain } from './explain.js';
import { exactArguments } from './invocation.js';
import { USAGE, UsageError } from './options.js';
import { print, Reporter } from './reporter.js';

/** What a shell reports for a program that a closed pipe has ended. */
const CLOSED_PIPE_STATUS = 141;

/** Runs the command, and returns its exit status. `program` is the path that it was called by. */
export async function run(args: string[], program = 'zflate'): Promise<number> {
  try {
    return await act(parseArguments(exactArguments(args), program));
  } catch (error) {
    if (errorCode(error) === 'EPIPE') return CLOSED_PIPE_STATUS;
    const advice = error instanceof UsageError ? '; zflate --help lists the options' : '';
    new Reporter('normal').error(explain(error) + advice);
    return 1;
  }
}

async function act(settings: Settings): Promise<number> {
  const reporter = new Reporter(settings.verbosity);
  if (settings.ascii) reporter.note('option --ascii ignored on this system');
  if (settings.action === 'help') print(USAGE);
  else if (settings.action === 'version') print(version());
  else if (settings.action === 'license') print(`${version()}\n${packageFile('LICENSE')}`);
  else await new Command(settings, reporter).run();
  return reporter.status;
}

function version(): string {
  const manifest = JSON.parse(packageFile('package.json')) as { version: string };
  return `zflate ${manifest.version}\n`;
}

function packageFile(name: string): string {
  return readFileSync(new URL(`../${name}`, import.meta.url), 'utf8');
}
