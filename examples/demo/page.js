import { convert, explain } from './convert.js';
import { race } from './race.js';
import { sampleFile } from './sample.js';

/** The race runs on the page's own thread, so it takes only the start of a large file. */
const MAX_RACE_BYTES = 4_000_000;
const COLUMNS = [
  { key: 'packing', title: 'Compress', unit: 'MB/s', best: Math.max, format: speedText },
  { key: 'unpacking', title: 'Decompress', unit: 'MB/s', best: Math.max, format: speedText },
  { key: 'size', title: 'Size', unit: 'bytes', best: Math.min, format: numberText },
];

const $ = (id) => document.getElementById(id);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const showProgress = (share) => ($('progress').value = share);
let file;
/** The file's uncompressed bytes, to race on. */
let plain;
let controller;

function numberText(number, maximumFractionDigits = 0) {
  return number.toLocaleString('en', { maximumFractionDigits });
}

function speedText(speed) {
  return numberText(speed, speed < 10 ? 1 : 0);
}

function sizeText(length) {
  if (length < 1e3) return `${length} bytes`;
  return length < 1e6 ? `${numberText(length / 1e3, 1)} kB` : `${numberText(length / 1e6, 2)} MB`;
}

/** Strings become text nodes, so nothing from a file is ever read as markup. */
function addRow(table, tag, cells) {
  const row = table.insertRow();
  for (const cell of cells) row.appendChild(create(tag)).append(...[cell].flat());
}

function showHeader(header) {
  $('details').hidden = !header;
  $('header').replaceChildren();
  if (!header) return;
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
  for (const [field, value] of Object.entries(fields))
    addRow($('header'), 'td', [field, String(value ?? 'none')]);
}

function showFile({ verb, name, input, output, ratio, milliseconds, header }) {
  $('summary').textContent =
    `${verb} ${sizeText(input.length)} to ${sizeText(output.length)} in ${numberText(milliseconds)} ms, ` +
    `a ratio of ${numberText(ratio, 1)} to 1. Unlike the race's times, that includes starting up.`;
  URL.revokeObjectURL($('download').href);
  const href = URL.createObjectURL(new Blob([output]));
  Object.assign($('download'), { href, download: name, textContent: `Download ${name}` });
  showHeader(header);
  $('file-section').hidden = false;
}

function showResults(results) {
  const cell = (result, { key, best, format }) => {
    const values = results.map((other) => other[key]);
    const tag = result[key] === best(...values) ? 'strong' : 'span';
    const bar = create('meter', { max: Math.max(...values), value: result[key] });
    return [bar, create(tag, { textContent: format(result[key]) })];
  };
  const titles = COLUMNS.map(({ title, unit }) => [title, create('small', { textContent: unit })]);
  $('results').replaceChildren();
  addRow($('results'), 'th', ['', ...titles]);
  for (const result of results)
    addRow($('results'), 'td', [result.name, ...COLUMNS.map((column) => cell(result, column))]);
  $('race-section').hidden = false;
}

async function runRace(signal) {
  const data = plain.subarray(0, MAX_RACE_BYTES);
  $('status').textContent = 'Racing…';
  $('conditions').textContent =
    `On ${data.length < plain.length ? 'the first ' : ''}${sizeText(data.length)} of ${file.name}. ` +
    'Each figure is the best of several rounds on one thread, and the best in a column is bold. ' +
    'The browser has only one level, the other libraries stop at 9, and fflate verifies no checksum.';
  await race(data, +$('level').value, signal, (results, share) => {
    showResults(results);
    showProgress(share);
  });
}

/** Runs one task at a time: a new one aborts the last. */
async function start(task) {
  controller?.abort();
  const { signal } = (controller = new AbortController());
  $('race').disabled = true;
  $('status').className = '';
  showProgress(0);
  try {
    await task(signal);
    $('status').textContent = '';
  } catch (error) {
    if (signal.aborted) return;
    console.warn(error);
    Object.assign($('status'), { textContent: explain(error), className: 'failure' });
  }
  showProgress(0);
  $('race').disabled = !plain?.length;
}

function open(chosen) {
  if (!chosen) return;
  file = chosen;
  plain = undefined;
  $('race-section').hidden = $('file-section').hidden = true;
  $('status').textContent = `Working on ${file.name}…`;
  start(async (signal) => {
    const result = await convert(file, +$('level').value, signal, showProgress);
    signal.throwIfAborted();
    ({ plain } = result);
    showFile(result);
    if (plain.length) await runRace(signal);
  });
}

$('sample').addEventListener('click', () => open(sampleFile()));
$('file').addEventListener('change', ({ target }) => {
  open(target.files[0]);
  // Or choosing the same file again would do nothing.
  target.value = '';
});
$('level').addEventListener('change', () => open(file));
$('race').addEventListener('click', () => start(runRace));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
