import fs, {
  appendFileSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  writeFileSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import zlib from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gzip, toText, tryDecompress } from 'zflate';
import { fileSource, openGzipFile } from 'zflate/node';
import { buildIndex, readAt } from 'zflate/seek';
import { assertSame, bytesOf, chunked, fromHex, join, text, thrownBy } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';
import { deepProxy } from '../helpers/proxies.js';
import { analyse } from '../helpers/reference-decoder.js';

const data = text(300_000);

function fileWith(bytes) {
  const path = `${scratchDirectory()}/file.gz`;
  if (bytes) writeFileSync(path, bytes);
  return path;
}

function rest(file) {
  const buffer = new Uint8Array(400_000);
  return buffer.subarray(0, file.read(buffer));
}

describe.each([
  ['gzip', (bytes) => nativeCompress('gzip', bytes), false],
  ['a plain file', bytesOf, true],
])('reading %s', (_, encode, direct) => {
  test('gives the data, the position and the end', () => {
    const file = openGzipFile(fileWith(encode(data)));
    expect([file.direct, file.read(new Uint8Array(1000)), file.tell(), file.eof]).toEqual([
      direct,
      1000,
      1000,
      false,
    ]);
    assertSame(rest(file), data.subarray(1000));
    expect([file.eof, file.getByte(), file.compressedOffset]).toEqual([
      true,
      -1,
      encode(data).length,
    ]);
    file[Symbol.dispose]();
    file.close();
    expect(thrownBy(() => file.tell()).code).toBe('STATE');
  });

  test('gives lines, as text or as their exact bytes', () => {
    const long = `${'é'.repeat(70_000)}\n`;
    const file = openGzipFile(
      fileWith(encode(join('one\r\n', fromHex('e90a'), '\n', long, 'last'))),
      'rb',
    );
    expect([file.readLine(2), file.readLine(), file.readLineBytes()]).toEqual([
      'on',
      'e\r\n',
      fromHex('e90a'),
    ]);
    expect([[...file], file.readLine()]).toEqual([['\n', long, 'last'], null]);
  });

  test('takes bytes back, and seeks both ways', () => {
    const file = openGzipFile(fileWith(encode(data)));
    file.ungetByte(1);
    file.ungetByte(2);
    expect([file.getByte(), file.getByte(), file.getByte()]).toEqual([2, 1, data[0]]);
    file.ungetByte(3);
    expect([file.seek(0), file.getByte()]).toEqual([0, data[0]]);
    expect([
      file.seek(200_000),
      file.seek(-150_000, 'current'),
      file.getByte(),
      file.seek(1e9),
    ]).toEqual([200_000, 50_000, data[50_000], 300_000]);
    expect(() => file.seek(-1)).toThrow(RangeError);
    expect(thrownBy(() => file.write('a')).code).toBe('STATE');
  });

  test('from a descriptor rewinds to where that stood', () => {
    const fd = openSync(fileWith(join('skip', encode(data))));
    readSync(fd, new Uint8Array(4));
    const file = openGzipFile(fd);
    file.getByte();
    file.rewind();
    assertSame(rest(file), data);
  });
});

test('a limit on a line cuts no character', () => {
  for (let limit = 1; limit <= 6; limit++) {
    const file = openGzipFile(fileWith(gzip('aé€😀b😀')));
    const parts = [];
    for (let part; (part = file.readLine(limit)) !== null;) parts.push(part);
    expect(parts.join('')).toBe('aé€😀b😀');
    for (const part of parts)
      expect(bytesOf(part).length <= limit || [...part].length === 1).toBe(true);
  }
});

test('an unfinished character shows as U+FFFD if the file is whole, or damaged', () => {
  const whole = gzip(fromHex('61c3'));
  expect([...openGzipFile(fileWith(whole))]).toEqual(['a\ufffd']);
  const damaged = openGzipFile(fileWith(whole.with(-5, ~whole.at(-5))));
  expect([damaged.readLine(), thrownBy(() => damaged.readLine()).code]).toEqual([
    'a\ufffd',
    'CHECKSUM',
  ]);
});

test('a file of no or one byte is plain', () => {
  for (const bytes of [new Uint8Array(0), Uint8Array.of(0x1f)])
    assertSame(rest(openGzipFile(fileWith(bytes))), bytes);
});

test('a cut file gives its data, and then an error', () => {
  const file = openGzipFile(fileWith(gzip('a\nb').subarray(0, -1)));
  expect([
    file.readLine(),
    file.readLine(),
    thrownBy(() => file.readLine()).code,
    file.eof,
  ]).toEqual(['a\n', 'b', 'TRUNCATED', false]);
});

test("with truncation: 'ignore', a cut file just ends", () => {
  const path = fileWith(gzip('a\nb').subarray(0, -1));
  const file = openGzipFile(path, 'rt', { truncation: 'ignore' });
  expect([[...file], file.eof]).toEqual([['a\n', 'b'], true]);
  expect(() => openGzipFile(path, 'w', { truncation: true })).toThrow(TypeError);
  expect(readFileSync(path).length).toBeGreaterThan(0);
});

describe('a growing file', () => {
  const log = join(nativeCompress('gzip', 'one\n'), nativeCompress('gzip', text(300)));

  /** What can be read for now, up to the end or a cut. */
  function readOn(file) {
    file.clearError();
    try {
      return rest(file);
    } catch (error) {
      expect(error.code).toBe('TRUNCATED');
      return new Uint8Array(0);
    }
  }

  test.each([
    ['gzip', log, join('one\n', text(300)), 'error'],
    ['gzip', log, join('one\n', text(300)), 'ignore'],
    ['plain data', bytesOf('\x1fplain'), bytesOf('\x1fplain'), 'error'],
  ])('of %s is followed byte by byte from empty (%#)', (kind, content, expected, truncation) => {
    const path = fileWith(new Uint8Array(0));
    const file = openGzipFile(path, 'r', { truncation });
    expect([file.direct, file.getByte(), file.eof]).toEqual([true, -1, true]);
    const pieces = [...content].map((byte) => {
      appendFileSync(path, Uint8Array.of(byte));
      return readOn(file).slice();
    });
    assertSame(join(...pieces), expected);
    expect([file.direct, file.tell(), file.compressedOffset, file.getByte()]).toEqual([
      kind !== 'gzip',
      expected.length,
      content.length,
      -1,
    ]);
  });

  const accented = bytesOf('é, € and 😀\né😀');
  const flushed = zlib.gzipSync(accented, { level: 0, finishFlush: zlib.constants.Z_SYNC_FLUSH });

  test.each([
    ['one member', chunked(flushed, 1), 'error'],
    ['one member', chunked(flushed, 1), 'ignore'],
    ['a member for each byte', chunked(accented, 1).map((byte) => gzip(byte)), 'error'],
    ['a member for each byte', chunked(accented, 1).map((byte) => gzip(byte)), 'ignore'],
    ['plain text', chunked(accented, 1), 'error'],
  ])('of %s is read in whole characters (%#)', (_, additions, truncation) => {
    const path = fileWith(new Uint8Array(0));
    const file = openGzipFile(path, 'r', { truncation });
    let read = '';
    for (const addition of additions) {
      appendFileSync(path, addition);
      file.clearError();
      try {
        for (const line of file.lines()) read += line;
        expect(file.eof).toBe(true);
      } catch (error) {
        expect([error.code, truncation]).toEqual(['TRUNCATED', 'error']);
      }
      expect(file.tell()).toBe(bytesOf(read).length);
    }
    expect(read).toBe(toText(accented));
  });

  test('holds a character back before clearError was ever called, and still reports the cut', () => {
    const path = fileWith(flushed.subarray(0, flushed.lastIndexOf(0xa9)));
    const file = openGzipFile(path);
    expect([file.readLine(), thrownBy(() => file.readLine()).code]).toEqual([
      'é, € and 😀\n',
      'TRUNCATED',
    ]);
    writeFileSync(path, flushed);
    file.clearError();
    expect(file.readLine()).toBe('é😀');
  });

  test('stays at its end until clearError', () => {
    const path = fileWith(new Uint8Array(0));
    const file = openGzipFile(path);
    for (const line of ['one\n', 'two\n']) {
      expect(file.readLine()).toBe(null);
      appendFileSync(path, gzip(line));
      expect([file.readLine(), file.eof]).toEqual([null, true]);
      file.clearError();
      expect([file.eof, file.readLine()]).toEqual([false, line]);
    }
  });

  test('gives each line that a writer has flushed', () => {
    const path = fileWith();
    const [writer, reader] = [openGzipFile(path, 'wt'), openGzipFile(path)];
    for (const line of ['one\n', 'two\n']) {
      writer.write(line);
      writer.flush();
      writer.clearError();
      reader.clearError();
      expect([reader.readLine(), thrownBy(() => reader.readLine()).code]).toEqual([
        line,
        'TRUNCATED',
      ]);
    }
    writer.close();
    reader.clearError();
    expect([reader.readLine(), reader.eof]).toEqual([null, true]);
  });

  test('whose first byte was taken for plain data says so', () => {
    const path = fileWith(log.subarray(0, 1));
    const file = openGzipFile(path);
    expect(file.getByte()).toBe(0x1f);
    appendFileSync(path, log.subarray(1));
    expect(() => file.getByte()).toThrow('rewind');
    file.rewind();
    expect(file.readLine()).toBe('one\n');
  });

  test('stays failed if it is damaged', () => {
    const file = openGzipFile(fileWith(log.with(-5, ~log.at(-5))));
    rest(file);
    file.clearError();
    expect(thrownBy(() => file.getByte()).code).toBe('CHECKSUM');
  });
});

test('it works behind a deep Proxy, and keeps no buffer that it was given', () => {
  const path = fileWith();
  const writer = deepProxy(openGzipFile(path, 'w'));
  const buffer = new Uint8Array(2);
  for (const line of ['a\n', 'b\n']) {
    buffer.set(bytesOf(line));
    writer.write(buffer);
  }
  buffer.fill(0);
  writer.close();
  const reader = deepProxy(openGzipFile(path));
  const first = reader.readLineBytes();
  reader.ungetByte(33);
  expect([[...reader], toText(first), reader.tell()]).toEqual([['!b\n'], 'a\n', 4]);
  reader.close();
  expect(thrownBy(() => reader.eof).code).toBe('STATE');
});

describe('writing', () => {
  test.each([
    ['a path', (path) => path],
    ['a descriptor for appending', (path) => openSync(path, 'a')],
    ['a descriptor at the start', (path) => openSync(path, 'r+')],
  ])("appends through %s, counting from the file's size", (_, target) => {
    const old = gzip('old');
    const path = fileWith(old);
    const file = openGzipFile(target(path), 'at');
    expect([file.compressedOffset, file.tell()]).toEqual([old.length, 0]);
    file.write('new');
    file.flush('finish');
    expect(file.compressedOffset).toBe(readFileSync(path).length);
    file.close();
    expect(toText(nativeDecompress('gzip', readFileSync(path)))).toBe('oldnew');
  });

  test('flushes, changes level, seeks forward and appends members', () => {
    const path = fileWith();
    const file = openGzipFile(path, 'wb9');
    expect([file.write('é'), file.write(data), file.eof]).toEqual([2, 300_000, false]);
    file.flush();
    assertSame(nativeDecodeSoFar('gzip', readFileSync(path)), join('é', data));
    expect([file.compressedOffset, file.seek(3, 'current')]).toEqual([
      readFileSync(path).length,
      300_005,
    ]);
    expect(() => file.seek(0)).toThrow(RangeError);
    expect(thrownBy(() => file.getByte()).code).toBe('STATE');
    file.flush('finish');
    file.write('second');
    file.flush('finish');
    file.configure({ level: 0 });
    file.write('stored');
    file.close();
    const more = openGzipFile(path, 'a');
    more.write('appended');
    more.flush('finish');
    more.close();
    let members = 0;
    assertSame(
      tryDecompress(readFileSync(path), { onMember: () => members++ }).data,
      join('é', data, '\0\0\0secondstoredappended'),
    );
    expect([members, readFileSync(path).includes('stored')]).toEqual([4, true]);
  });

  test('refuses a callback, which it would never call', () => {
    const path = fileWith();
    const file = openGzipFile(path, 'w');
    const callback = () => {};
    expect(() => file.write('a', 'utf8', callback)).toThrow('write takes no callback');
    expect(() => file.flush(callback)).toThrow('flush takes no callback');
    expect(() => file.close(callback)).toThrow('close takes no callback');
    file.close();
    expect(nativeDecompress('gzip', readFileSync(path))).toHaveLength(0);
  });

  test('follows the mode string', () => {
    const written = (mode) => {
      const path = fileWith();
      const file = openGzipFile(path, mode);
      file.write(text(2000));
      file.close();
      return readFileSync(path);
    };
    const blockOf = (mode) => analyse(written(mode).subarray(10)).blocks[0];
    expect([blockOf('w0').type, blockOf('xF').type, blockOf('ah').matches]).toEqual([
      'stored',
      'fixed',
      [],
    ]);
    assertSame(written('wT'), text(2000));
    expect(() => openGzipFile(fileWith('a'), 'wx')).toThrow('EEXIST');
    for (const mode of ['', 'rw', 'r+', 'rT', 'w13', 'q', 5])
      expect(() => openGzipFile(fileWith(), mode)).toThrow(/mode/);
  });

  test('completes short writes, and waits out a full pipe', () => {
    const { writeSync } = fs;
    let calls = 0;
    fs.writeSync = (fd, bytes, at) => {
      if (++calls % 3 === 0) throw Object.assign(new Error(), { code: 'EAGAIN' });
      return writeSync(fd, bytes, at, Math.min(5, bytes.length - at));
    };
    syncBuiltinESMExports();
    onTestFinished(() => syncBuiltinESMExports((fs.writeSync = writeSync)));
    const path = fileWith();
    const file = openGzipFile(path, 'w');
    file.write('the tide rises');
    file.close();
    expect([toText(nativeDecompress('gzip', readFileSync(path))), calls > 6]).toEqual([
      'the tide rises',
      true,
    ]);
  });

  test.runIf(existsSync('/dev/full'))('a full disk is an error, at close too', () => {
    const file = openGzipFile('/dev/full', 'w');
    expect(() => file.write(data)).toThrow('ENOSPC');
    expect(() => file.close()).toThrow('ENOSPC');
    expect(() => openGzipFile('/dev/full').rewind()).toThrow('not a file');
  });
});

test('fileSource serves an index', async () => {
  const source = fileSource(fileWith(gzip(data)));
  assertSame(
    await readAt(source, await buildIndex(source, { span: 50_000 }), 123_456, 999),
    data.subarray(123_456, 124_455),
  );
});
