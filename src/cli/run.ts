import { readFileSync } from 'node:fs';
import { errorCode } from '../node/descriptor.js';
import { parseArguments, type Settings, USAGE } from './arguments.js';
import { Command } from './command.js';
import { explain, print, Reporter } from './reporter.js';

/** What a shell reports for a program that a closed pipe has ended. */
const CLOSED_PIPE_STATUS = 141;

/** Runs the command, and returns its exit status. */
export async function run(args: string[]): Promise<number> {
  let settings: Settings | undefined;
  try {
    settings = parseArguments(args);
    const reporter = new Reporter(settings.verbosity);
    if (settings.action === 'help') print(USAGE);
    else if (settings.action === 'version') print(`zflate ${version()}\n`);
    else await new Command(settings, reporter).run();
    return reporter.status;
  } catch (error) {
    if (errorCode(error) === 'EPIPE') return CLOSED_PIPE_STATUS;
    new Reporter('normal').error(
      settings ? explain(error) : `${explain(error)}; try zflate --help`,
    );
    return 1;
  }
}

function version(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
