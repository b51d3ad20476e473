import fs, { existsSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gzip, toText, tryDecompress } from 'zflate';
import { fileSource, openGzipFile } from 'zflate/node';
import { buildIndex, readAt } from 'zflate/seek';
import { assertSame, bytesOf, fromHex, join, text, thrownBy } from '../support/data.js';
import { scratchDirectory } from '../support/files.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../support/native.js';
import { analyse } from '../support/reference-decoder.js';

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

describe('writing', () => {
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
