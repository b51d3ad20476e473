// Runs a script of zlib calls on zflate/zlib, or on C zlib through zlib-driver.c. A step is a name
// and its numbers, or ['data', bytes].

import { execFileSync } from 'node:child_process';
import * as z from 'zflate/zlib';
import { hex } from '../helpers/data.js';

const SIZE = 1 << 20;
const FIELDS = ['total_in', 'total_out', 'avail_in', 'data_type', 'adler', 'msg'];

export function runInC(driver, script) {
  const lines = script.map(([name, ...args]) =>
    name === 'data'
      ? `data ${args[0].length} 0 0 0 ${hex(args[0])}`
      : [name, ...args, 0, 0, 0, 0].slice(0, 5).join(' '),
  );
  const printed = execFileSync(driver, {
    input: lines.join('\n'),
    encoding: 'latin1',
    maxBuffer: 1 << 28,
  });
  return printed
    .trimEnd()
    .split('\n')
    .map((line, index) => {
      const [result, ...values] = line.split('|');
      const fields = FIELDS.map((field, at) => [field, field === 'msg' ? values[at] : +values[at]]);
      return {
        call: script[index][0],
        result: +result,
        ...Object.fromEntries(fields),
        output: values.at(-1),
      };
    });
}

export function runInZflate(script) {
  const output = new Uint8Array(SIZE);
  let strm, data, given;
  const writing = (room, call) => {
    Object.assign(strm, { output, next_out: 0, avail_out: room });
    return { status: call(), length: strm.next_out };
  };
  const calls = {
    data: (bytes) => void (data = bytes),
    load: () => void Object.assign(strm, { input: data, next_in: 0, avail_in: (given = 0) }),
    give(count) {
      const more = Math.min(count, strm.input.length - given);
      strm.avail_in += more;
      given += more;
    },
    inflate: (flush, room) => writing(room, () => z.inflate(strm, flush)),
    deflate: (flush, room) => writing(room, () => z.deflate(strm, flush)),
    deflateParams: (level, strategy) => writing(SIZE, () => z.deflateParams(strm, level, strategy)),
    inflateInit2: (bits) =>
      z.inflateInit2((strm = Object.assign(new z.ZStream(), { data_type: 0 })), bits),
    deflateInit2: (level, ...rest) =>
      z.deflateInit2(
        (strm = Object.assign(new z.ZStream(), { data_type: 0 })),
        level,
        z.Z_DEFLATED,
        ...rest,
      ),
  };
  for (const side of ['inflate', 'deflate']) {
    calls[`${side}Copy`] = (source = strm) => z[`${side}Copy`]((strm = new z.ZStream()), source);
    calls[`${side}GetDictionary`] = () => z[`${side}GetDictionary`](strm, output);
    calls[`${side}SetDictionary`] = () => z[`${side}SetDictionary`](strm, data);
  }
  return script.map(([call, ...args]) => {
    const value = calls[call] ? calls[call](...args) : z[call](strm, ...args);
    const fields = Object.fromEntries(FIELDS.map((field) => [field, strm[field]]));
    return {
      call,
      result: value?.status ?? value ?? 0,
      ...fields,
      output: hex(output.subarray(0, value?.length ?? 0)),
    };
  });
}
