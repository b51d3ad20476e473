// What the command prints besides data: errors, warnings and progress.

import { isatty } from 'node:tty';
import { writeFully } from '../node/descriptor.js';
import type { Settings } from './arguments.js';
import { printable } from './names.js';

const STDOUT = 1;
const STDERR = 2;
const BAR_WIDTH = 24;
const NAME_WIDTH = 30;
const BAR_DELAY_MILLISECONDS = 500;
const BAR_INTERVAL_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A reason to pass over a file that is only a warning. */
export class Skip extends Error {}

export function print(text: string): void {
  writeFully(STDOUT, Buffer.from(text));
}

/** Everything that goes to standard error, and the exit status that follows from it. */
export class Reporter {
  /** 0, or 1 after an error, or 2 after a warning and no error. */
  status = 0;
  private barShown = false;

  constructor(readonly verbosity: Settings['verbosity']) {}

  error(message: string): void {
    this.status = 1;
    this.line(`zflate: ${printable(message)}`);
  }

  warn(message: string): void {
    this.status ||= 2;
    this.note(message);
  }

  /** A warning that leaves the status alone. */
  note(message: string): void {
    if (this.verbosity !== 'quiet') this.line(`zflate: ${printable(message)}`);
  }

  /** `text` must be printable already. */
  verbose(text: string): void {
    if (this.verbosity === 'verbose') this.line(text);
  }

  /** Makes the function to tell of bytes read. It draws a bar, on a terminal, if the work is long. */
  progress(name: string): (done: number, total: number | undefined) => void {
    if (this.verbosity === 'quiet' || !isatty(STDERR)) return () => {};
    let due = Date.now() + BAR_DELAY_MILLISECONDS;
    const shortName = [...name].slice(-NAME_WIDTH).join('');
    return (done, total) => {
      if (Date.now() < due) return;
      due = Date.now() + BAR_INTERVAL_MILLISECONDS;
      const bar = total ? drawBar(Math.min(1, done / total)) : '';
      this.write(`${CLEAR_LINE}${bar}${(done / 1e6).toFixed(1)} MB ${shortName}`);
      this.barShown = true;
    };
  }

  clearProgress(): void {
    if (this.barShown) this.write(CLEAR_LINE);
    this.barShown = false;
  }

  private line(text: string): void {
    this.clearProgress();
    this.write(`${text}\n`);
  }

  private write(text: string): void {
    try {
      writeFully(STDERR, Buffer.from(text));
    } catch {
      // There is nowhere left to say so; the exit status still tells.
    }
  }
}

function drawBar(share: number): string {
  return `[${'#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '.')}] ${Math.floor(share * 100)}% `;
}
