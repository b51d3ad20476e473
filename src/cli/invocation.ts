// What Node hides about the way the command was started, as far as the system can still tell.

import { basename } from 'node:path';
import { readSystemFile } from '../workers/limits-node.js';
import { bytePath, type BytePath, pathBytes } from './names.js';

/** What Node puts in an argument in place of bytes that are not UTF-8. */
const REPLACEMENT = '\ufffd';

/**
 * The arguments as the bytes that were passed. One that Node may have altered could name another
 * file, so it is refused unless the original can be found.
 */
export function exactArguments(args: string[]): BytePath[] {
  if (!args.some((arg) => arg.includes(REPLACEMENT))) return args.map(bytePath);
  const commandLine = readSystemFile('/proc/self/cmdline').split('\0').slice(0, -1);
  const originals = commandLine.slice(-args.length);
  return args.map((arg, at) => {
    if (!arg.includes(REPLACEMENT)) return bytePath(arg);
    const original = originals[at] ?? '';
    const alteredOnTheWay = original === bytePath(arg) && startedByPackageManager();
    if (pathBytes(original).toString() === arg && !alteredOnTheWay) return original;
    throw new Error(
      `${arg}: this name may not be UTF-8, and its exact bytes were lost on the way here, so it ` +
        'could mean another file. Give the file on standard input, or use -r on its directory',
    );
  });
}

/** npx and `npm run` are Node programs too, and pass on the arguments as they got them. */
function startedByPackageManager(): boolean {
  return /(^|[\s"'/])zflate($|[\s"'])/.test(process.env.npm_lifecycle_script ?? '');
}

/**
 * Whether the command was meant to outlive its terminal. Node stops ignoring SIGHUP as it starts,
 * which leaves two traces: the program that the shell ran, and what the parent process ignores.
 */
export function ignoresHangUp(): boolean {
  if (basename(process.env._ ?? '') === 'nohup') return true;
  // A mask in hexadecimal, whose lowest bit is signal 1, SIGHUP.
  const ignored = /^SigIgn:\s*(\w+)$/m.exec(readSystemFile(`/proc/${process.ppid}/status`))?.[1];
  return ignored !== undefined && (BigInt(`0x${ignored}`) & 1n) === 1n;
}
