import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

// isomorphic-git would use the platform's stream for writing, if it found one.
delete globalThis.CompressionStream;
const { default: git } = await import('isomorphic-git');

const dir = 'repository';
const realGit = (...args) => execFileSync('git', args, { cwd: dir, encoding: 'utf8' });
const contents = [0, 1, 2].map((seed) =>
  Array.from({ length: 30_000 }, (_, line) => `${line * line + seed}\n`).join(''),
);
await git.init({ fs, dir });
for (const [index, content] of contents.entries()) {
  fs.writeFileSync(`${dir}/${index}`, content);
  await git.add({ fs, dir, filepath: `${index}` });
}
const oid = await git.commit({
  fs,
  dir,
  message: 'Add numbers',
  author: { name: 'test', email: 'test@example.invalid' },
});
assert.strictEqual(realGit('show', 'HEAD:1'), contents[1]);

realGit('repack', '-adq');
const packs = '.git/objects/pack';
const pack = fs.readdirSync(`${dir}/${packs}`).find((name) => name.endsWith('.pack'));
fs.rmSync(`${dir}/${packs}/${pack.replace('.pack', '.idx')}`);
assert.strictEqual((await git.indexPack({ fs, dir, filepath: `${packs}/${pack}` })).oids.length, 5);
const { blob } = await git.readBlob({ fs, dir, oid, filepath: '2' });
assert.strictEqual(Buffer.from(blob).toString(), contents[2]);
console.log('same files');
