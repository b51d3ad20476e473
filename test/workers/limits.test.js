// Memory limits and CPU quotas, from imitations of Linux's files. test/cli tries a real limit.

import { describe, expect, test, vi } from 'vitest';
import { checkMemory, cpuQuota } from '../../src/workers/limits-node.ts';

const system = vi.hoisted(() => ({ files: {} }));
vi.mock('node:fs', () => ({
  readFileSync(path) {
    if (path in system.files) return system.files[path];
    throw new Error('no such file');
  },
}));

const version1 = (group, quota) => ({
  [`/sys/fs/cgroup/${group}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`/sys/fs/cgroup/${group}/cpu.cfs_period_us`]: '100000\n',
});
const version2 = (group, quota) => ({ [`/sys/fs/cgroup${group}/cpu.max`]: `${quota} 100000\n` });

test.each([
  ['no control groups', undefined, {}, Infinity],
  ['version 2 without a quota', '0::/\n', version2('', 'max'), Infinity],
  ['version 2 in a container', '0::/\n', version2('', 200_000), 2],
  ['part of a core', '0::/\n', version2('', 10_000), 1],
  ['one and a half', '0::/a\n', version2('/a', 150_000), 2],
  ['a stricter parent', '0::/a/b\n', { ...version2('/a', 3e5), ...version2('/a/b', 8e5) }, 3],
  ['version 1 without a quota', '1:cpu:/\n0::/\n', version1('cpu', -1), Infinity],
  ['version 1 on a host', '3:cpuset:/x\n2:cpu,cpuacct:/a\n', version1('cpu,cpuacct/a', 4e5), 4],
  ['version 1 in a container', '2:cpuacct,cpu:/docker/5f\n', version1('cpu', 1e5), 1],
])('the CPU quota with %s', (_, groups, files, cores) => {
  system.files = groups ? { '/proc/self/cgroup': groups, ...files } : files;
  expect(cpuQuota()).toBe(cores);
});

describe('room for a worker', () => {
  const limit = (data, addressSpace) => {
    system.files = {
      '/proc/self/limits':
        `Max data size             ${data}            unlimited            bytes\n` +
        `Max address space         ${addressSpace}            unlimited            bytes\n`,
      '/proc/self/status': 'VmPeak:\t 9000000 kB\nVmSize:\t 1000000 kB\nVmData:\t  100000 kB\n',
    };
  };

  test('is always there without a limit', () => {
    limit('unlimited', 'unlimited');
    expect(() => checkMemory(1000)).not.toThrow();
  });

  test.each([
    ['unlimited', 2e9, 'ulimit -v'],
    [5e8, 'unlimited', 'ulimit -d'],
  ])('counts those that are still starting (%s, %s)', (data, addressSpace, message) => {
    limit(data, addressSpace);
    expect(() => checkMemory(1)).not.toThrow();
    expect(() => checkMemory(2)).toThrow(message);
  });
});
