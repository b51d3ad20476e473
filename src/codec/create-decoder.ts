import { checkChoice } from '../arguments.js';
import { detectingUnwrapper } from '../formats/detect.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import type { Inflater } from '../inflate/inflater.js';
import { SuspendableInflater } from '../inflate/suspendable-inflater.js';
import type { Format } from '../types.js';
import { Decoder } from './decoder.js';
import type { DecompressSettings } from './decompress-settings.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** A decoder for any format. It reuses the memory of `inflater`, if that is given. */
export function createDecoder(
  format: Format | 'auto',
  settings: DecompressSettings,
  inflater: Inflater = new SuspendableInflater(),
): Decoder {
  checkChoice('format', format, ['raw', 'zlib', 'gzip', 'auto']);
  if (format === 'raw') return new Decoder(settings, inflater);
  const unwrapper = { zlib: zlibUnwrapper, gzip: gzipUnwrapper, auto: detectingUnwrapper }[format];
  return new WrappedDecoder(unwrapper, settings, inflater);
}
