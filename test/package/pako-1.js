// Two packages that walk gzip members in a way that only pako 1 allows, and a program that uses them.

import { gzipSync } from 'node:zlib';

export const PAKO_1_USERS = { '@gmod/bgzf-filehandle': '3.0.5', warcio: '2.4.10' };

/** Writes walk-members.js, and a WARC file for it that has one gzip member for each record. */
export function writeMemberWalker({ copy, write }) {
  const records = ['the tide rises', 'the tide falls', 'the curlew calls'].map(
    (text) =>
      `WARC/1.0\r\nWARC-Type: resource\r\nContent-Length: ${text.length}\r\n\r\n${text}\r\n\r\n`,
  );
  const members = records.map((record) => gzipSync(record));
  const samples = {
    FILE: [...Buffer.concat(members)],
    OFFSETS: members.map((_, index) => Buffer.concat(members.slice(0, index)).length),
    TEXT: records.join(''),
  };
  copy('pako-1');
  write('samples.js', `export const { FILE, OFFSETS, TEXT } = ${JSON.stringify(samples)};`);
}
