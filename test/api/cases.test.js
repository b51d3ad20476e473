import { describe, expect, test } from 'vitest';
import { Decompressor, toText, tryDecompress, ZflateError } from 'zflate';
import { chunked, sha256 } from '../helpers/data.js';
import { DECOMPRESS, processAll, pushAll } from '../helpers/drive.js';
import { fixture } from '../helpers/files.js';

describe.each(JSON.parse(toText(fixture('cases.json'))))(
  '$name',
  ({ format, base64, options, expect: expected }) => {
    const input = new Uint8Array(Buffer.from(base64, 'base64'));

    function check({ data, error }, bytesRead = expected.bytesRead) {
      expect(error?.code).toBe(expected.error);
      if (error) expect(error).toBeInstanceOf(ZflateError);
      if (expected.messageNames)
        expect(error.message.toLowerCase()).toContain(expected.messageNames);
      if ((expected.text ?? expected.partial) !== undefined)
        expect(toText(data)).toBe(expected.text ?? expected.partial);
      if (expected.sha256)
        expect([data.length, sha256(data)]).toEqual([expected.length, expected.sha256]);
      if (expected.bytesRead) expect(bytesRead).toBe(expected.bytesRead);
    }

    test('in one call', () => {
      let result;
      try {
        result = { data: DECOMPRESS[format](input, options) };
      } catch (error) {
        result = { data: error.partial, error };
      }
      check(result);
      const tried = tryDecompress(input, { format, ...options });
      check(tried, tried.bytesRead);
    });

    test('split at every position', () => {
      for (let at = 0; at <= input.length; at += at < 300 ? 1 : 97) {
        const decompressor = new Decompressor(format, options);
        check(
          pushAll(decompressor, [input.subarray(0, at), input.subarray(at)]),
          decompressor.bytesRead,
        );
      }
    });

    test('a byte at a time, both ways', () => {
      const decompressor = new Decompressor(format, options);
      check(
        processAll(decompressor, chunked(input, 1), () => 1),
        decompressor.bytesRead,
      );
    });
  },
);
