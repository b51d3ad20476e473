// The limits that Linux may put on a process, and that Node 20 does not look at before it starts a worker.

import { readFileSync } from 'node:fs';

const MIB = 1 << 20;
const CGROUPS = '/sys/fs/cgroup';

/** `ulimit -v` and `ulimit -d`: their names in /proc, and how much of each a worker may come to use. */
const MEMORY_LIMITS = [
  { flag: '-v', limit: 'Max address space', used: 'VmSize', perWorker: 192 * MIB, kept: 384 * MIB },
  { flag: '-d', limit: 'Max data size', used: 'VmData', perWorker: 96 * MIB, kept: 96 * MIB },
];

/**
 * Throws unless one more worker fits, beside those that are `starting` and have yet to take their
 * share. V8 ends the whole process if a worker cannot reserve its memory.
 */
export function checkMemory(starting: number): void {
  const limits = readAboutSelf('limits');
  for (const { flag, limit, used, perWorker, kept } of MEMORY_LIMITS) {
    const max = numberAfter(limit, limits);
    if (max === undefined) continue;
    const taken = 1024 * (numberAfter(`${used}:`, readAboutSelf('status')) ?? 0);
    if (taken + (starting + 1) * perWorker + kept > max) {
      throw new Error(`The memory limit (ulimit ${flag}) leaves no room for a worker. Raise it.`);
    }
  }
}

/** The cores that the process's control groups allow it, as for a container. Infinity if none limits it. */
export function cpuQuota(): number {
  const quotas = readAboutSelf('cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, path] = /^\d+:([^:]*):(.*)/.exec(line) ?? [];
      if (controllers === '') return groupsDownTo(CGROUPS, path).map(version2Quota);
      if (!controllers?.split(',').includes('cpu')) return [];
      // The folder is named after its controllers, and is usually linked to as `cpu`.
      const roots = new Set([`${CGROUPS}/${controllers}`, `${CGROUPS}/cpu`]);
      return [...roots].flatMap((root) => groupsDownTo(root, path)).map(version1Quota);
    });
  // No quota reads as "max" or -1.
  return Math.ceil(Math.min(...quotas.filter((quota) => quota > 0)));
}

/** A group's quota holds for those within it. In a container, `root` may be the group that `path` names. */
function groupsDownTo(root: string, path: string): string[] {
  const groups = [root];
  for (const name of path.split('/')) if (name) groups.push(`${groups.at(-1)}/${name}`);
  return groups;
}

function version2Quota(group: string): number {
  const [quota, period] = readSystemFile(`${group}/cpu.max`).split(' ');
  return Number(quota) / Number(period);
}

function version1Quota(group: string): number {
  const quota = readSystemFile(`${group}/cpu.cfs_quota_us`);
  return Number(quota) / Number(readSystemFile(`${group}/cpu.cfs_period_us`));
}

/** Nothing for "unlimited". */
function numberAfter(label: string, text: string): number | undefined {
  const digits = new RegExp(`^${label}\\s+(\\d+)`, 'm').exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Deno would stop to ask its user for permission. */
function readAboutSelf(name: string): string {
  return 'Deno' in globalThis ? '' : readSystemFile(`/proc/self/${name}`);
}

/** A file of Linux's, with a character for each byte. Empty where there is none. */
export function readSystemFile(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}
