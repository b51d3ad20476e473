// Each script runs once with GNU gzip as $Z and once with zflate, and must print the same, end with
// the same status, complain or not alike, and leave the same files. Needs bash, tar and script.

import { constants } from 'node:os';
import { describe, expect, test } from 'vitest';
import { CLI, runScript } from '../helpers/shell.js';

/** Names, modes and contents; compressed files by what they hold, since their bytes differ. */
const SURVEY = `echo "status $?"; find . -mindepth 1 | sort | while read -r f; do
  echo "$f $(stat -c '%F %a' "$f") $([ -f "$f" ] && gzip -dcf <"$f" 2>/dev/null | cksum)"; done`;

test.each([
  '$Z a',
  '$Z -k -9 a',
  '$Z --best --keep --no-name a; od -An -tx1 -N10 a.gz',
  'touch -d @1500000000 a; $Z --fast a; od -An -tx1 -N12 a.gz; stat -c %Y a.gz',
  'touch -d @1500000000 a; $Z <a | od -An -tx1 -N10; cat a | $Z -n | od -An -tx1 -N10',
  'chmod 640 a; gzip a; touch -d @1400000000 a.gz; $Z -d a.gz; stat -c %Y a',
  'touch -d @1500000000 a; gzip a; mv a.gz b.gz; touch b.gz; $Z -dN b.gz; stat -c %Y a',
  '$Z -c a a | gzip -d | cksum',
  '$Z - <a | $Z --uncompress --to-stdout - | cksum',
  ': >e; $Z e; $Z -d e.gz',
  'mv a ./-n; $Z -- -n',
  'gzip a; $Z -d a',
  'gzip -c a >b.tgz; gzip -c a >c.Z; gzip -c a >d-gz; gzip -c a >E.GZ; $Z -d b.tgz c.Z d-gz E.GZ',
  '$Z -S .x -k a; mv a.x b.x; $Z -d --suffix=.x b.x; $Z -S -y a',
  "$Z -S '' a",
  '$Z --nonsense a',
  '$Z -d a',
  '$Z -dq a',
  'cp a b.gz; $Z b.gz',
  'cp a b.gz; $Z -f b.gz',
  'cp a b.gz; $Z -d b.gz',
  '$Z missing a',
  'mkdir d; $Z d a',
  'mkdir d; $Z -q d',
  'mkdir d; $Z d missing',
  'mkdir -p d/e; cp a d/b; cp a d/e/c; gzip -c a >d/f.gz; $Z -r d',
  'mkdir -p d/e; gzip -c a >d/e/c.gz; cp a d/plain; $Z -tr d && $Z -dr d/',
  'mkdir d; cp a "d/$(printf "caf\\351")"; $Z -r d; $Z -drN d',
  'echo old >a.gz; $Z a </dev/null',
  'echo old >a.gz; $Z -f a',
  'gzip -k a; echo old >a; $Z -d a.gz </dev/null',
  'ln -s a l; $Z l',
  'ln -s a l; $Z -f l',
  'ln -s a l; $Z -c l | gzip -d | cksum',
  'echo old >t; ln -s t a.gz; $Z -f a',
  'ln a h; $Z h',
  'ln a h; $Z -f h',
  'chmod u+s a; $Z a',
  'mkfifo p; $Z p',
  '$Z -c <(cat a) | gzip -d | cksum',
  '(gzip -c a; head -c 999 /dev/zero) >b.gz; $Z -d b.gz',
  '(gzip -c a; echo junk) | $Z -d | cksum; exit ${PIPESTATUS[1]}',
  '(gzip -c a; echo junk) >b.gz; $Z -dk b.gz',
  '(gzip -c a; echo junk) >b.gz; $Z -tq b.gz',
  '(gzip -c a; echo junk) | $Z -dcf | cksum',
  '$Z -dcf a | cksum; printf x | $Z -dcf; $Z -dcf </dev/null',
  '$Z -d </dev/null',
  'gzip -c a | head -c 999 >b.gz; $Z -d b.gz',
  'cp a b.gz; gzip a; $Z -d b.gz a.gz',
  'gzip -c a | head -c -1 >b.gz; $Z -t b.gz',
  'gzip -k a; $Z -t a.gz',
  'touch -d @1500000000 a; gzip -k a; $Z -l a.gz; $Z -lv a.gz; $Z -lq a.gz; $Z -l <a.gz; cp a.gz b.gz; $Z -lN b.gz; $Z -l a.gz b.gz | cut -c1-40',
  'gzip -k a; $Z -tv a.gz 2>&1; $Z -dfv a.gz 2>&1',
  'mkdir d; mv a d; tar -I $Z -cf t.tgz d; rm -r d; tar -I $Z -xf t.tgz; tar -tzf t.tgz; rm t.tgz',
  'head -c 9000000 /dev/zero | gzip | $Z -d | head -c 1 | wc -c; exit ${PIPESTATUS[2]}',
  'script -qec "$Z <a" /dev/null | grep -c terminal; script -qec "$Z <a" /dev/null >/dev/null',
  '$Z -c a >/dev/full',
  `cp a $'caf\\xe9'; echo other >$'caf\\xef\\xbf\\xbd'; $Z $'caf\\xe9'; od -An -tx1 -j10 -N5 caf?.gz`,
  `cp a $'caf\\xe9'; echo other >$'caf\\xef\\xbf\\xbd'; $Z '' -S $'.\\xff' $'caf\\xef\\xbf\\xbd'`,
  `echo mine >y; mv a 'x\\y'; gzip 'x\\y'; $Z -dNf 'x\\y.gz'`,
  'mkdir d; mkfifo d/p; gzip -c a >d/a.gz; $Z -rt d; $Z -rl d',
  'mkdir d; mv a d; $Z -rtv d',
  'touch -d @1500000000.123456789 a; $Z -k a; test a -nt a.gz',
  'touch -d @1500000000.999999999 a; $Z -c a | od -An -tx1 -N10',
  'touch -d @1500000000.000001 a; $Z a; stat -c %y a.gz',
  'touch -d @0 a; $Z a',
  'touch -d @-5.5 a; $Z a; echo $?; stat -c %y a.gz',
  'touch -d @4294967296 a; $Z -kn a; $Z <a | od -An -tx1 -N10',
  'touch -d @1500000000 a; for o in -m -nM -Mn; do $Z -c $o a | od -An -tx1 -N10; done',
  'touch -d @1500000000 a; gzip a; mv a.gz b.gz; touch -d @9 b.gz; $Z -dkM b.gz; $Z -dNm b.gz; stat -c %Y a b',
  '$Z -L | grep -q Copyright',
  '$Z -a a',
  '$Z --k --be --rsync --synchronous a; $Z --dec --std a.gz | cksum; $Z --for a',
  '$Z --s a',
  '$Z -tf a; $Z -tfv a 2>&1; (gzip <a; echo junk) | $Z -tf',
  '$Z -lf a',
  'n=$(printf %0254d 0); mv a $n; $Z $n',
  'n=$(printf %0250d 0).txt; mv a $n; $Z $n; $Z -dNk *.gz',
])('%s', (script) => {
  const [ours, theirs] = ['zflate', 'gzip'].map((command) => {
    const { stdout, stderr } = runScript(`(${script}); ${SURVEY}`, command);
    return { stdout, complained: stderr !== '' };
  });
  expect(ours).toEqual(theirs);
});

test('a progress bar is drawn on a terminal for long work, and cleared', () => {
  const slow = '(cat a; sleep 1.5; cat a) | zflate >b.gz';
  expect(runScript(`script -qec '${slow}' /dev/null`).stdout).toMatch(/0\.0 MB stdin\r.\[K$/);
  expect(runScript(slow).stderr).toBe('');
  // A reader that starts late makes the work long, however fast the machine.
  const stalled = 'zflate -c -p1 b | (sleep 2; cat >/dev/null)';
  expect(
    runScript(`head -c 4000000 /dev/urandom >b; script -qec '${stalled}' /dev/null`).stdout,
  ).toMatch(/\[#+\.+\] \d+% /);
});

test('linked as gunzip or zcat, it acts as those', () => {
  const { stdout } = runScript(
    `ln -s '${CLI}' gunzip; ln -s '${CLI}' zcat; gzip a
    '${process.execPath}' zcat a.gz | wc -c; '${process.execPath}' gunzip a.gz; ls`,
  );
  expect(stdout).toBe('12000\na\ngunzip\nzcat\n');
});

test('a name that a package manager may have altered is refused', () => {
  const { stdout, stderr } = runScript(
    `mv a $'\\xef\\xbf\\xbd'; npm_lifecycle_script=zflate zflate *; echo $?; ls | grep -c gz`,
  );
  expect([stdout, stderr]).toEqual(['1\n0\n', expect.stringContaining('may not be UTF-8')]);
});

test('a FIFO in a directory is passed over', () => {
  const { stdout, stderr } = runScript(
    'mkdir d; mkfifo d/p.gz; zflate -rt d; echo $?; zflate -rc d; echo $?',
  );
  expect([stdout, stderr.match(/regular file/g).length]).toEqual(['2\n2\n', 2]);
});

describe('a signal', () => {
  /** Stops the command while its temporary file is there, so that it cannot finish first. */
  const signalled = (signal, start) =>
    runScript(`ulimit -c 0; seq 400000 >a; ${start} --level=10 a &
      until ls -A | grep -q zflate-; do sleep 0.01; done
      kill -STOP $!; kill -${signal} $!; kill -CONT $!; wait $!; echo $?; ls -A`).stdout;
  const direct = `'${process.execPath}' '${CLI}'`;

  test.each(['HUP', 'QUIT', 'XCPU', 'ALRM'])('%s leaves only the input', (signal) => {
    expect(signalled(signal, direct)).toBe(`${128 + constants.signals[`SIG${signal}`]}\na\n`);
  });

  test.each([`nohup ${direct}`, `trap '' HUP; ${direct}`])('HUP is ignored (%#)', (start) => {
    expect(signalled('HUP', start)).toBe('0\na.gz\n');
  });
});

test('a full disk leaves the input as it was, and no other file', () => {
  // A limit on file size fails a write just as a full disk does, and needs no privileges.
  const { stdout, stderr } = runScript(
    'trap "" XFSZ; ulimit -f 2; zflate a; echo $?; ls -A; wc -c <a',
  );
  expect([stdout, stderr]).toEqual(['1\na\n12000\n', 'zflate: a: file too large\n']);
});
