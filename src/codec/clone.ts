// Independent copies of coders. These are functions, so that one-shot bundles leave them out.

import { Deflater } from '../deflate/deflater.js';
import { SuspendableInflater } from '../inflate/suspendable-inflater.js';
import { HashChains } from '../lz77/hash-chains.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import { WrappedDecoder } from './wrapped-decoder.js';

export function cloneEncoder(source: Encoder): Encoder {
  const copy = Object.assign(new Encoder(source.settings, source.wrapper), source);
  copy.pending = copy.overflow = source.pending.slice();
  copy.deflater = source.deflater && source.started ? cloneDeflater(source.deflater) : undefined;
  return copy;
}

export function cloneDecoder<T extends Decoder>(source: T): T {
  const original = source.inflater as SuspendableInflater;
  original.suspend();
  const inflater = Object.assign(new SuspendableInflater(), original, {
    saved: original.saved.slice(),
  });
  return source instanceof WrappedDecoder
    ? Object.assign(new WrappedDecoder(undefined, source.settings, inflater), source, {
        inflater,
        frame: source.frame.slice(),
      })
    : Object.assign(new Decoder(source.settings, inflater), source, { inflater });
}

function cloneDeflater(source: Deflater): Deflater {
  source.suspend();
  const copy = new Deflater(source.windowBits, source.memLevel);
  const { window, hashCount } = copy;
  window.bytes.set(source.window.bytes);
  window.start = source.window.start;
  window.end = source.window.end;
  const saved =
    source.saved &&
    new HashChains(hashCount, window.size).copy(source.saved, hashCount, window.size);
  return Object.assign(copy, source, { window, saved });
}
