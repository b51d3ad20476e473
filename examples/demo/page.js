import { race } from './race.js';
import { tryDecompress } from './zflate/index.js';
import { compressAsync, decompressAsync } from './zflate/workers.js';

const $ = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString('en');
let file;
/** The file's uncompressed bytes, to race on. */
let plain;
let controller;

/** Strings become text nodes, so nothing from a file is ever read as markup. */
function addRow(table, tag, cells) {
  const row = table.insertRow();
  for (const cell of cells) row.appendChild(document.createElement(tag)).append(...[cell].flat());
}

function showHeader(header) {
  const { name, comment, mtime, os, extra, text, headerCrc } = header;
  const time = mtime ? new Date(1000 * mtime).toISOString() : undefined;
  const fields = {
    name,
    comment,
    time,
    system: os,
    'extra bytes': extra?.length,
    text,
    'header CRC': headerCrc,
  };
  addRow($('header'), 'th', ['gzip header', '']);
  for (const [field, value] of Object.entries(fields))
    addRow($('header'), 'td', [field, String(value ?? 'none')]);
}

async function convert(signal) {
  const input = new Uint8Array(await file.arrayBuffer());
  const onProgress = ({ bytesRead }) => ($('progress').value = bytesRead / input.length || 0);
  // Text can start as zlib does, so a zlib header counts only if what follows it decodes.
  const { format, error } = tryDecompress(input, { maxOutputLength: 1000 });
  if (format === 'gzip' || (format === 'zlib' && (!error || error.code === 'LIMIT'))) {
    const output = await decompressAsync(format, input, { onProgress, signal });
    const name = file.name.replace(/\.tgz$/i, '.tar').replace(/\.(gz|zz)$/i, '');
    return { verb: 'Decompressed', name, input, output, packed: input, unpacked: output };
  }
  const header = { name: file.name, mtime: Math.max(0, file.lastModified / 1000) };
  const output = await compressAsync('gzip', input, {
    level: +$('level').value,
    header,
    onProgress,
    signal,
  });
  return {
    verb: 'Compressed',
    name: `${file.name}.gz`,
    input,
    output,
    packed: output,
    unpacked: input,
  };
}

/** Runs one task at a time: a new one aborts the last. */
async function start(message, task) {
  controller?.abort();
  const { signal } = (controller = new AbortController());
  $('race').disabled = true;
  $('progress').value = 0;
  $('status').textContent = message;
  $('results').replaceChildren();
  try {
    $('status').textContent = await task(signal);
    $('progress').value = 1;
  } catch (error) {
    if (signal.aborted) return;
    $('status').textContent = `Failed: ${error.message}`;
  }
  $('race').disabled = !plain?.length;
}

function open(chosen) {
  if (!chosen) return;
  file = chosen;
  plain = undefined;
  $('download').hidden = true;
  $('header').replaceChildren();
  start(`Working on ${file.name}…`, async (signal) => {
    const { verb, name, input, output, packed, unpacked } = await convert(signal);
    signal.throwIfAborted();
    plain = unpacked;
    const { header } = tryDecompress(packed, { maxOutputLength: 0 });
    if (header) showHeader(header);
    URL.revokeObjectURL($('download').href);
    const href = URL.createObjectURL(new Blob([output]));
    Object.assign($('download'), {
      href,
      download: name,
      textContent: `Download ${name}`,
      hidden: false,
    });
    return `${verb} ${count(input.length)} bytes to ${count(output.length)}.`;
  });
}

async function showRace(signal) {
  const results = await race(plain, +$('level').value, (share) => {
    signal.throwIfAborted();
    $('progress').value = share;
  });
  const bar = (result, key) => {
    const max = Math.max(...results.map((other) => other[key]));
    return [
      Object.assign(document.createElement('meter'), { max, value: result[key] }),
      count(Math.round(result[key])),
    ];
  };
  addRow($('results'), 'th', ['', 'Compress, MB/s', 'Decompress, MB/s', 'Size, bytes']);
  for (const result of results) {
    addRow($('results'), 'td', [
      result.name,
      ...['packing', 'unpacking', 'size'].map((key) => bar(result, key)),
    ]);
  }
  return 'gzip on one thread, best of several rounds. The browser has only one level, and fflate checks no CRC.';
}

$('file').addEventListener('change', () => open($('file').files[0]));
$('level').addEventListener('change', () => open(file));
$('race').addEventListener('click', () => start('Racing…', showRace));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
