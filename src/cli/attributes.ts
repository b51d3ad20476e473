// Gives an output file the owner, mode and times of its input.

import * as fs from 'node:fs';

/** What a finished file takes over from its source. */
export type Attributes = Pick<fs.BigIntStats, 'mode' | 'uid' | 'gid' | 'atimeNs' | 'mtimeNs'>;

export const NANOSECONDS_PER_SECOND = 1_000_000_000n;

/**
 * Node takes a time as a floating-point number, and may cut that to whole microseconds. These
 * nanoseconds are added in turn until the file is not older than its source, which `make` would take
 * for out of date.
 */
const NUDGES = [0n, 500n, 1000n, 1500n, 2000n];

export function setAttributes(fd: number, attributes: Attributes): void {
  const { mode, uid, gid, atimeNs, mtimeNs } = attributes;
  // Only root may give a file away, and some file systems have no owners or modes.
  attempt(() => fs.fchownSync(fd, -1, Number(gid)));
  attempt(() => fs.fchownSync(fd, Number(uid), -1));
  attempt(() => fs.fchmodSync(fd, Number(mode & 0o7777n)));
  for (const nudge of NUDGES) {
    fs.futimesSync(fd, seconds(atimeNs), seconds(mtimeNs + nudge));
    if (fs.fstatSync(fd, { bigint: true }).mtimeNs >= mtimeNs) break;
  }
}

/** As a string, since Node takes a negative number to mean now. */
function seconds(nanoseconds: bigint): string {
  const whole = Number(nanoseconds / NANOSECONDS_PER_SECOND);
  return String(whole + Number(nanoseconds % NANOSECONDS_PER_SECOND) / 1e9);
}

/** For steps that not every system allows, and that the data does not depend on. */
export function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // See above.
  }
}
