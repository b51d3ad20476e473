// A position within DEFLATE data, as stored. docs/formats.md specifies it.

import { Alphabet, BlockType, Deflate } from '../constants.js';
import { buildTables } from '../inflate/block-header.js';
import { Layout } from '../inflate/layout.js';
import { Phase, Status } from '../inflate/states.js';
import type { SuspendableInflater } from '../inflate/suspendable-inflater.js';
import { workspace } from '../inflate/workspace.js';
import { concat, EMPTY } from '../bytes.js';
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

/** Fields that the phase does not use are stored as zero: they may hold another stream's values. */
export function inflaterFields(inflater: SuspendableInflater): (number | Uint8Array)[] {
  const { history, saved, phase, blockType } = inflater;
  const inCodeHeader = phase === Phase.PrecodeLengths || phase === Phase.CodeLengths;
  const hasLengths = phase >= Phase.PrecodeLengths && blockType === BlockType.Dynamic;
  const { litlenCount, distanceCount, precodeCount, lengthsRead } = inflater;
  return [
    PHASES.indexOf(phase),
    inflater.lastBlock,
    inflater.heldCount,
    inflater.heldBits,
    phase === Phase.StoredBytes || phase >= Phase.Distance ? inflater.remaining : 0,
    phase === Phase.Copy ? inflater.distance : 0,
    ...[litlenCount, distanceCount, precodeCount, lengthsRead].map((count) =>
      inCodeHeader ? count : 0,
    ),
    hasLengths ? saved.subarray(0, Layout.LengthsEnd) : EMPTY,
    history,
  ];
}

/** Sets up a new inflater. Nothing is taken on trust: no stored state can break the decoder's rules. */
export function restoreInflater(
  inflater: SuspendableInflater,
  windowSize: number,
  fields: FieldReader,
): void {
  const phase = fields.choice(PHASES);
  inflater.lastBlock = fields.number(1);
  inflater.heldCount = fields.number(31);
  inflater.heldBits = fields.number(2 ** inflater.heldCount - 1);
  inflater.remaining = fields.number(
    phase === Phase.StoredBytes ? Deflate.MaxStored : Deflate.MaxMatch,
  );
  inflater.distance = fields.number(windowSize);
  inflater.litlenCount = fields.number(Alphabet.ValidLitlens);
  inflater.distanceCount = fields.number(Alphabet.ValidDistances);
  inflater.precodeCount = fields.number(Alphabet.Precodes);
  inflater.lengthsRead = fields.number(inflater.litlenCount + inflater.distanceCount);
  const lengths = fields.bytes();
  const history = fields.bytes(windowSize);

  const inCodeHeader = phase === Phase.PrecodeLengths || phase === Phase.CodeLengths;
  fields.require(lengths.length === Alphabet.Size || (!lengths.length && !inCodeHeader));
  fields.require(
    lengths.every(
      (length, symbol) =>
        length <= (symbol < Alphabet.FirstPrecode ? Deflate.MaxCodeBits : Deflate.MaxPrecodeBits),
    ),
  );
  fields.require(!inCodeHeader || inflater.litlenCount > Alphabet.EndOfBlock);
  fields.require(
    phase !== Phase.Copy || (inflater.distance > 0 && inflater.distance <= history.length),
  );
  fields.require(phase !== Phase.StoredBytes || inflater.heldCount % 8 === 0);

  inflater.windowSize = windowSize;
  inflater.phase = phase;
  inflater.blockType =
    lengths.length || phase === Phase.CodeCounts ? BlockType.Dynamic : BlockType.Fixed;
  inflater.saved = concat([lengths.length ? lengths : new Uint8Array(Layout.LengthsEnd), history]);
  inflater.historyLength = history.length;
  inflater.addHistory(EMPTY);
  fields.require(buildTables(inflater, workspace()) === Status.Running);
}
