// Independent copies of coders. These are functions, so that one-shot bundles leave them out.

import { save } from '../inflate/suspension.js';
import { leaveMatcher } from '../lz77/hash-chains.js';
import type { Chains } from '../lz77/matcher.js';
import { Encoder } from './encoder.js';
import { StreamDecoder } from './stream-decoder.js';

export function cloneEncoder(source: Encoder): Encoder {
  const { deflater } = source;
  if (deflater) leaveMatcher(deflater);
  const unsent = source.unsent.slice();
  return Object.assign(new Encoder(source.inForce, source.wrapper), source, {
    unsent,
    overflow: unsent,
    spare: undefined,
    deflater: deflater && {
      ...deflater,
      windowBytes: deflater.windowBytes.slice(),
      savedChains: deflater.savedChains?.map((table) => table.slice()) as Chains | undefined,
    },
  } satisfies Partial<Encoder>);
}

export function cloneDecoder(source: StreamDecoder): StreamDecoder {
  const { inflater } = source;
  save(inflater);
  return Object.assign(new StreamDecoder(source.unwrapper), source, {
    frame: source.frame.slice(),
    inflater: { ...inflater, saved: inflater.saved.slice() },
  } satisfies Partial<StreamDecoder>);
}
