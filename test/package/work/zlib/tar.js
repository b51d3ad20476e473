import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import * as tar from 'tar';
import { FILES } from './content.js';

const names = Object.keys(FILES);
const folder = () => fs.mkdtempSync('tar-');
const check = (cwd) =>
  names.forEach((name) => assert(fs.readFileSync(`${cwd}/${name}`).equals(FILES[name])));
const source = folder();
for (const name of names) fs.writeFileSync(`${source}/${name}`, FILES[name]);

for (const sync of [false, true]) {
  const [byGnu, byPackage] = [folder(), folder()];
  await tar.create({ file: 'ours.tgz', gzip: true, portable: true, cwd: source, sync }, names);
  execFileSync('tar', ['xzf', 'ours.tgz', '-C', byGnu]);
  check(byGnu);
  execFileSync('tar', ['czf', 'theirs.tgz', '-C', source, ...names]);
  await tar.extract({ file: 'theirs.tgz', cwd: byPackage, sync });
  check(byPackage);
}

fs.truncateSync('theirs.tgz', 50_000);
await assert.rejects(tar.list({ file: 'theirs.tgz' }), /unexpected end of file/);
console.log('done');
