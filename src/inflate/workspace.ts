import { BitReader } from '../bits/bit-reader.js';
import { createDecodeTables } from '../huffman/decode-table.js';
import { createFastLoop } from './fast-loop.js';
import { Layout } from './layout.js';

/**
 * The memory in which every inflater works, one at a time. Input is copied in and output is copied
 * out, which costs little and buys much: the fast loop sees only arrays that never change, offsets
 * stay small however long the stream, a match always finds its source in one piece, no scratch
 * write lands in a caller's array, and an idle inflater keeps nothing but its history.
 */
export class Workspace {
  readonly bytes = new Uint8Array(Layout.Size);
  readonly view = new DataView(this.bytes.buffer);
  readonly reader = new BitReader(this.view);
  readonly tables = createDecodeTables();
  readonly decodeFast: (windowSize: number) => void = createFastLoop(this);

  /** Whose history and code lengths are here. */
  owner: { suspend?(): void } | undefined;
  /** Whether the code lengths and tables are those of a fixed block. */
  holdsFixedCodes = false;
  /** Where the next byte goes. All from `Layout.Output` up to here is the owner's history. */
  out: number = Layout.Output;
  /** Where this run must stop writing. */
  outEnd: number = Layout.Output;
}

let shared: Workspace | undefined;

export function workspace(): Workspace {
  return (shared ??= new Workspace());
}
