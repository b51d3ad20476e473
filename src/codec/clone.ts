// Independent copies of coders. These are functions, so that one-shot bundles leave them out.

import { save } from '../inflate/suspension.js';
import type { Encoder } from './encoder.js';
import { StreamDecoder } from './stream-decoder.js';

export function cloneEncoder(source: Encoder): Encoder {
  return source.clone();
}

export function cloneDecoder(source: StreamDecoder): StreamDecoder {
  const { inflater } = source;
  save(inflater);
  return Object.assign(new StreamDecoder(source.unwrapper), source, {
    frame: source.frame.slice(),
    inflater: { ...inflater, saved: inflater.saved.slice() },
  } satisfies Partial<StreamDecoder>);
}
