// One set of checks for every runtime, against that runtime's own CompressionStream.

/** Takes the entry points. Returns fingerprints of compressed bytes, which must be the same everywhere. */
export async function runChecks({ core, mini, web, seek, workers, zlib, pako }) {
  const same = (actual, expected, what) => {
    if (actual.length !== expected.length || actual.some((byte, at) => byte !== expected[at]))
      throw new Error(`${what} differs`);
  };
  async function through(bytes, pair) {
    const reader = new Blob([bytes]).stream().pipeThrough(pair).getReader();
    const chunks = [];
    for (let step; !(step = await reader.read()).done;) chunks.push(step.value);
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }
  const failure = (promise) =>
    promise.then(
      () => ({}),
      (error) => error,
    );

  const lines = Array.from(
    { length: 60_000 },
    (_, index) => `${index} é😀 ${(index * index) % 9973} ${(index % 77).toString(3)}\n`,
  );
  const large = new TextEncoder().encode(lines.join(''));
  const data = large.subarray(0, 200_000);
  const fingerprints = [];

  for (const [name, format, compress, decompress] of [
    ['gzip', 'gzip', 'gzip', 'gunzip'],
    ['deflate', 'zlib', 'deflate', 'inflate'],
    ['deflate-raw', 'raw', 'deflateRaw', 'inflateRaw'],
  ]) {
    const theirs = await through(data, new CompressionStream(name));
    same(core[decompress](theirs), data, `${format}, decoded`);
    same(mini[decompress](theirs), data, `${format}, decoded by mini`);
    const small = mini[compress](data);
    same(await through(small, new DecompressionStream(name)), data, `${format}, from mini`);
    fingerprints.push(core.crc32(small));
    same(await through(theirs, new web.DecompressionStream(name)), data, `${format}, streamed`);
    same(
      await new core.AsyncReader(new core.Decompressor(format), new Blob([theirs])).readAll(),
      data,
      `${format}, from a Blob`,
    );
    same(
      await through(
        await through(data, new web.CompressionStream(name)),
        new DecompressionStream(name),
      ),
      data,
      `${format}, from our stream`,
    );
    for (const level of [0, 1, 3, 6, 9, 11]) {
      const ours = core[compress](data, { level });
      same(await through(ours, new DecompressionStream(name)), data, `${format} at level ${level}`);
      fingerprints.push(core.crc32(ours));
    }
    const error = await failure(through(theirs.subarray(0, -1), new web.DecompressionStream(name)));
    if (!(error instanceof TypeError && error.cause instanceof core.ZflateError))
      throw new Error('cut data is not a TypeError');
  }

  const text = `\ufeff${lines[1]}`;
  same([...core.toText(core.gunzip(core.gzip(text)))], [...text], 'text');
  same(pako.ungzip(pako.gzip(data)), data, 'pako');
  const restored = new Uint8Array(data.length);
  zlib.uncompress(restored, core.deflate(data));
  same(restored, data, 'zlib');

  const packed = await workers.compressAsync('gzip', large, { workers: 2 });
  fingerprints.push(core.crc32(packed));
  same(await through(packed, new DecompressionStream('gzip')), large, 'compressAsync');
  same(await workers.decompressAsync('gzip', packed), large, 'decompressAsync');
  if (
    !(
      (await failure(workers.decompressAsync('gzip', packed.subarray(0, -1)))) instanceof
      core.ZflateError
    )
  )
    throw new Error('an error lost its class');

  const blob = new Blob([packed]);
  const index = seek.serializeIndex(await seek.buildIndex(blob, { span: 300_000 }));
  fingerprints.push(core.crc32(index));
  same(
    await seek.readAt(blob, seek.parseIndex(index), 1_000_000, 999),
    large.subarray(1_000_000, 1_000_999),
    'readAt',
  );
  return fingerprints;
}
