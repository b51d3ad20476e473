// Each of two writers is read by both readers, and by Node's own zlib.

import assert from 'node:assert';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { inflateRawSync } from 'node:zlib';
import AdmZip from 'adm-zip';
import yauzl from 'yauzl';
import yazl from 'yazl';
import { FILES } from './content.js';

function writeWithYazl() {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(FILES)) zip.addBuffer(content, name);
  zip.end();
  return buffer(zip.outputStream);
}

function admZip() {
  const zip = new AdmZip();
  for (const [name, content] of Object.entries(FILES)) zip.addFile(name, content);
  return zip;
}

async function readWithYauzl(bytes) {
  const zip = await promisify(yauzl.fromBuffer)(bytes);
  const entries = [];
  await new Promise((resolve) =>
    zip.on('entry', (entry) => entries.push(entry)).on('end', resolve),
  );
  const files = {};
  for (const entry of entries) {
    files[entry.fileName] = await buffer(await promisify(zip.openReadStream).call(zip, entry));
  }
  return files;
}

for (const bytes of [
  await writeWithYazl(),
  admZip().toBuffer(),
  await admZip().toBufferPromise(),
]) {
  assert.deepStrictEqual(await readWithYauzl(bytes), FILES);
  const zip = new AdmZip(bytes);
  for (const [name, content] of Object.entries(FILES)) {
    assert(content.equals(zip.readFile(name)));
    assert(content.equals(await new Promise((resolve) => zip.readFileAsync(name, resolve))));
  }
  const packed = zip.getEntry('squares.txt').getCompressedData();
  assert(inflateRawSync(packed).equals(FILES['squares.txt']));
}
console.log('done');
