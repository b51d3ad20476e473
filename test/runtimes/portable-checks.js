// Checks that need nothing but the language, so that Hermes and QuickJS can run them too.

function same(actual, expected, what) {
  let at = 0;
  while (at < expected.length && actual[at] === expected[at]) at++;
  if (at < Math.max(actual.length, expected.length)) throw new Error(`${what} differs at ${at}`);
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** FNV-1a, which owes nothing to the library. */
function fingerprint(bytes) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return `${bytes.length}:${(hash >>> 0).toString(16)}`;
}

function join(parts) {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Kinds of data that lead the compressor different ways. */
function makeSamples() {
  let seed = 1;
  const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const fill = (length, byteAt) => new Uint8Array(length).map((_, at) => byteAt(at));
  const lines = Array.from({ length: 1500 }, (_, row) => `{"id":${row},"v":${random(99)}}\n`);
  const records = lines.join('');
  return {
    records: fill(records.length, (at) => records.charCodeAt(at)),
    utf16: fill(6000, (at) => (at % 2 ? 0 : records.charCodeAt(at / 2))),
    genome: fill(6000, () => 'ACGT'.charCodeAt(random(4))),
    rows: fill(6000, (at) => (random(50) ? (at % 601) >> 6 : random(256))),
    noise: fill(6000, () => random(256)),
  };
}

function checkOneShots(core, samples, found) {
  for (const [kind, data] of Object.entries(samples)) {
    found[`checksums of ${kind}`] = [core.crc32(data.subarray(1)), core.adler32(data.subarray(1))];
    for (const level of [0, 1, 2, 4, 6, 9, 10, 12]) {
      const packed = core.gzip(data, { level });
      same(core.gunzip(packed), data, `${kind} at level ${level}`);
      found[`${kind} at level ${level}`] = fingerprint(packed);
    }
  }
  const dictionary = samples.records.subarray(0, 3000);
  for (const strategy of ['default', 'filtered', 'huffman', 'rle', 'fixed']) {
    const packed = core.deflate(samples.records, { strategy, dictionary, windowBits: 12 });
    same(core.inflate(packed, { dictionary }), samples.records, strategy);
    found[strategy] = fingerprint(packed);
  }
}

function checkStreams(core, data, found) {
  const parts = [];
  const writer = new core.Writer(new core.Compressor('raw'), (chunk) => parts.push(chunk));
  writer.write(data.subarray(0, 5000));
  writer.flush();
  writer.write(data.subarray(5000));
  writer.close();
  const packed = join(parts);
  found.streamed = fingerprint(packed);
  same(join([...new core.Reader(new core.Decompressor('raw'), parts)]), data, 'a Reader');

  const first = new core.Decompressor('raw');
  const start = first.push(packed.subarray(0, 777));
  for (const each of [first.clone(), first]) {
    same(join([start, each.finish(packed.subarray(777))]), data, 'a clone');
  }
}

function checkText(core, found) {
  const text = '\ufeffé😀 tide';
  const packed = core.gzip(text, { header: { name: 'é.txt' } });
  same([...core.toText(core.gunzip(packed))], [...text], 'text');
  same([...core.tryDecompress(packed).header.name], [...'é.txt'], 'a name');
  found.base64 = core.toBase64(packed);
  same(core.fromBase64(core.toBase64(packed, { url: true })), packed, 'base64');
  found['bad UTF-8'] = escape(core.toText(Uint8Array.of(0x61, 0xe2, 0x82, 0xff, 0xed, 0xa0, 0x80)));
}

function checkErrors(core, data, found) {
  const packed = core.gzip(data);
  const faults = {
    cut: packed.subarray(0, 999),
    checksum: packed.map((byte, at) => (at === packed.length - 5 ? ~byte : byte)),
    text: data,
  };
  for (const [fault, input] of Object.entries(faults)) {
    const error = thrownBy(() => core.gunzip(input));
    if (!(error instanceof core.ZflateError && error instanceof Error)) throw error;
    found[`${fault} error`] = [error.name, error.code, error.message, error.partial.length];
  }
  found['argument error'] = String(thrownBy(() => core.gzip([1, 2])));
}

function checkMini(core, mini, samples, found) {
  for (const [kind, data] of Object.entries(samples)) {
    for (const level of [0, 1, 6, 9]) {
      const packed = mini.gzip(data, { level });
      same(core.gunzip(packed), data, `mini's ${kind} at level ${level}`);
      found[`mini's ${kind} at level ${level}`] = fingerprint(packed);
    }
    same(mini.gunzip(core.gzip(data)), data, `${kind}, decoded by mini`);
    same(mini.inflate(mini.deflate(data)), data, `${kind}, as zlib from mini`);
  }
  found["mini's text"] = [...mini.inflateRaw(mini.deflateRaw('é😀 \ud800'))];
  const error = thrownBy(() => mini.gunzip(mini.gzip('tide').subarray(0, -1)));
  if (!(error instanceof core.ZflateError)) throw error;
  found["mini's errors"] = [error.code, String(thrownBy(() => mini.gzip(new Int8Array(1))))];
}

function checkPako(pako, data, found) {
  const deflater = new pako.Deflate({ gzip: true });
  deflater.push(data.subarray(0, 5000), false);
  deflater.push(data.subarray(5000), true);
  found.pako = fingerprint(deflater.result);
  const inflater = new pako.Inflate();
  inflater.push(deflater.result, true);
  same(inflater.result, data, "pako's classes");
  same([...pako.inflate(pako.deflate('é😀'), { to: 'string' })], [...'é😀'], "pako's text");
}

async function checkAsync(core, workers, data, found) {
  const gather = async (chunks) => {
    const parts = [];
    for await (const chunk of chunks) parts.push(chunk);
    return join(parts);
  };
  // Long enough for the window to slide, and for more than one segment.
  const large = join(Array(40).fill(data));
  const packed = await workers.compressAsync('gzip', large, { level: 1 });
  found.compressAsync = fingerprint(packed);
  same(await workers.decompressAsync('gzip', packed), large, 'decompressAsync');

  const small = await gather(workers.compressChunks('zlib', [data]));
  found.compressChunks = fingerprint(small);
  const again = workers.decompressChunks('zlib', workers.compressChunks('zlib', [data]));
  same(await gather(again), data, 'decompressChunks');
  const reader = () => new core.AsyncReader(new core.Decompressor('zlib'), [small]);
  same(await reader().readAll(), data, 'an AsyncReader');
  same(await gather(reader()), data, 'an AsyncReader in a loop');

  const error = await workers.decompressAsync('zlib', small.subarray(0, -1)).catch((e) => e);
  if (!(error instanceof core.ZflateError)) throw new Error('an error lost its class');
}

/** Takes the entry points. Resolves to findings, which must be the same on every engine. */
export async function runPortableChecks({ core, mini, pako, workers }) {
  const samples = makeSamples();
  const found = {};
  checkOneShots(core, samples, found);
  checkStreams(core, samples.records, found);
  checkText(core, found);
  checkErrors(core, samples.records, found);
  checkMini(core, mini, samples, found);
  checkPako(pako, samples.records, found);
  await checkAsync(core, workers, samples.records, found);
  return found;
}
