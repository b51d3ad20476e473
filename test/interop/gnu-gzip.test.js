// Each script runs once with GNU gzip as $Z and once with zflate, and must print the same, end with
// the same status, complain or not alike, and leave the same files. Needs bash, tar and script.

import { expect, test } from 'vitest';
import { runScript } from '../support/shell.js';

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

test('a full disk leaves the input as it was, and no other file', () => {
  // A limit on file size fails a write just as a full disk does, and needs no privileges.
  const { stdout, stderr } = runScript(
    'trap "" XFSZ; ulimit -f 2; zflate a; echo $?; ls -A; wc -c <a',
  );
  expect([stdout, stderr]).toEqual(['1\na\n12000\n', 'zflate: a: file too large\n']);
});
