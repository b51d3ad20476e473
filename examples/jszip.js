// Reads and writes ZIP files with JSZip. zflate does the compressing if the bundler has two aliases:
// `pako` to `zflate/pako`, and `jszip` to `jszip/lib/index.js`. See docs/migrating.md.

import JSZip from 'jszip';

/** Makes a ZIP, as a Blob, of an object that has a Blob for each name. */
export function writeZip(files, level = 6) {
  const zip = new JSZip();
  for (const [name, blob] of Object.entries(files)) zip.file(name, blob, { createFolders: false });
  return zip.generateAsync({ type: 'blob', compression: 'DEFLATE', compressionOptions: { level } });
}

/** The reverse of `writeZip`. */
export async function readZip(blob) {
  const zip = await JSZip.loadAsync(blob, { checkCRC32: true });
  const files = [];
  for (const entry of Object.values(zip.files)) {
    if (!entry.dir) files.push([entry.name, await entry.async('blob')]);
  }
  return Object.fromEntries(files);
}
