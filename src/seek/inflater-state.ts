// A position within DEFLATE data, as stored. docs/formats.md specifies it.

import type { BodySnapshot } from '../decode/snapshot.js';
import type { FieldReader } from './records.js';

/** By their stored numbers. The end is stored as the block header that would follow the last. */
const PLACES: readonly BodySnapshot['next'][] = [
  'blockHeader',
  'storedLength',
  'storedBytes',
  'codeCounts',
  'precodeLengths',
  'codeLengths',
  'symbol',
  'distance',
  'match',
];

export function bodyFields(body: BodySnapshot): (number | Uint8Array)[] {
  return [
    PLACES.indexOf(body.next === 'end' ? 'blockHeader' : body.next),
    +body.lastBlock,
    body.heldCount,
    body.heldBits,
    body.remaining,
    body.distance,
    body.litlenCount,
    body.distanceCount,
    body.precodeCount,
    body.lengthsRead,
    body.lengths,
    body.history,
  ];
}

/** More than any of the counts can be. The decoder judges whether they are possible. */
const MAX_COUNT = 0xffff;

export function readBody(fields: FieldReader): BodySnapshot {
  const next = fields.choice(PLACES);
  const lastBlock = fields.number(1) === 1;
  return {
    next: next === 'blockHeader' && lastBlock ? 'end' : next,
    lastBlock,
    heldCount: fields.number(MAX_COUNT),
    heldBits: fields.number(),
    remaining: fields.number(MAX_COUNT),
    distance: fields.number(MAX_COUNT),
    litlenCount: fields.number(MAX_COUNT),
    distanceCount: fields.number(MAX_COUNT),
    precodeCount: fields.number(MAX_COUNT),
    lengthsRead: fields.number(MAX_COUNT),
    lengths: fields.bytes(),
    history: fields.bytes(),
  };
}
