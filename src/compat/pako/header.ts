// pako's class for a gzip header.

import { GzHeader } from '../zlib/stream.js';

/** A gzip header's fields. */
export class GZheader extends GzHeader {
  override name: string | null = '';
  override comment: string | null = '';
  override done: number | boolean = false;
}
