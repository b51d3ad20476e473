// A position within DEFLATE data, as stored. docs/formats.md specifies it.

import { concat, EMPTY } from '../bytes.js';
import { Alphabet, BlockType, Deflate } from '../constants.js';
import { createInflater, type Inflater } from '../inflate/inflater.js';
import { Phase, Status } from '../inflate/states.js';
import { historyOf, resume } from '../inflate/suspension.js';
import { buildTables } from '../inflate/workspace.js';
import type { FieldReader } from './records.js';

/** By their stored numbers, which must not change when the inflater does. */
const PHASES = [
  Phase.BlockHeader,
  Phase.StoredLength,
  Phase.StoredBytes,
  Phase.CodeCounts,
  Phase.PrecodeLengths,
  Phase.CodeLengths,
  Phase.Symbol,
  Phase.Distance,
  Phase.Copy,
];

/** The phases with a stored block or a match under way, and those within a list of code lengths. */
const COPYING = [Phase.StoredBytes, Phase.Distance, Phase.Copy];
const LISTING = [Phase.PrecodeLengths, Phase.CodeLengths];

/** Fields that the phase does not use are stored as zero. */
export function inflaterFields(inflater: Inflater): (number | Uint8Array)[] {
  const history = historyOf(inflater);
  const { length, completed, heldCount, heldWord } = inflater;
  const phase = inflater.phase === Phase.End ? Phase.BlockHeader : inflater.phase;
  const hasLengths = phase >= Phase.PrecodeLengths && inflater.blockType === BlockType.Dynamic;
  const precodeCount = phase === Phase.PrecodeLengths ? length : 0;
  return [
    PHASES.indexOf(phase),
    inflater.lastBlock,
    heldCount,
    heldCount && heldWord >>> -heldCount,
    COPYING.includes(phase) ? length - completed : 0,
    phase === Phase.Copy ? inflater.distance : 0,
    ...(LISTING.includes(phase)
      ? [inflater.litlenCount, inflater.distanceCount, precodeCount, completed]
      : [0, 0, 0, 0]),
    hasLengths ? inflater.saved.subarray(history.length) : EMPTY,
    history,
  ];
}

/** Nothing is taken on trust: no stored state can break the decoder's rules. */
export function restoreInflater(windowSize: number, fields: FieldReader): Inflater {
  const inflater = createInflater(windowSize);
  const phase = fields.choice(PHASES);
  inflater.lastBlock = fields.number(1);
  inflater.heldCount = fields.number(31);
  inflater.heldWord = fields.number(2 ** inflater.heldCount - 1) << -inflater.heldCount;
  inflater.length = fields.number(
    phase === Phase.StoredBytes ? Deflate.MaxStored : Deflate.MaxMatch,
  );
  inflater.distance = fields.number(windowSize);
  inflater.litlenCount = fields.number(Alphabet.ValidLitlens);
  inflater.distanceCount = fields.number(Alphabet.ValidDistances);
  const precodeCount = fields.number(Alphabet.Precodes);
  const lengthsRead = fields.number(inflater.litlenCount + inflater.distanceCount);
  const lengths = fields.bytes();
  const history = fields.bytes(windowSize);

  if (LISTING.includes(phase)) {
    inflater.length =
      phase === Phase.PrecodeLengths ? precodeCount : inflater.litlenCount + inflater.distanceCount;
    inflater.completed = lengthsRead;
    fields.require(
      lengths.length > 0 &&
        lengthsRead < inflater.length &&
        inflater.litlenCount > Alphabet.EndOfBlock,
    );
  }
  fields.require(lengths.length === Alphabet.Size || !lengths.length);
  fields.require(
    lengths.every(
      (length, symbol) =>
        length <= (symbol < Alphabet.FirstPrecode ? Deflate.MaxCodeBits : Deflate.MaxPrecodeBits),
    ),
  );
  fields.require(
    phase !== Phase.Copy || (inflater.distance > 0 && inflater.distance <= history.length),
  );
  fields.require(phase !== Phase.StoredBytes || inflater.heldCount % 8 === 0);

  inflater.phase = phase === Phase.BlockHeader && inflater.lastBlock ? Phase.End : phase;
  inflater.blockType =
    lengths.length || phase === Phase.CodeCounts ? BlockType.Dynamic : BlockType.Fixed;
  inflater.saved = concat([history, lengths]);
  inflater.savedLength = history.length;
  resume(inflater);
  fields.require(buildTables(inflater) === Status.Running);
  return inflater;
}
