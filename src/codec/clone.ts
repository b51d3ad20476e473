// Independent copies of coders. These are functions, so that one-shot bundles leave them out.

import type { Encoder } from './encoder.js';
import type { StreamDecoder } from './stream-decoder.js';

export function cloneEncoder(source: Encoder): Encoder {
  return source.clone();
}

export function cloneDecoder(source: StreamDecoder): StreamDecoder {
  return source.clone();
}
