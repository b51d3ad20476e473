import type { BitWriter } from '../bits/bit-writer.js';
import { FlushMode } from '../constants.js';
import { HashChains } from '../lz77/hash-chains.js';
import type { Tuning } from '../lz77/levels.js';
import { ParserKind } from '../lz77/parser.js';
import { Segment, Window } from '../lz77/window.js';
import { storedSize, writeEmptyBlock } from './block-writer.js';
import { planBlocks } from './plan-blocks.js';
import { workshop } from './workshop.js';

/**
 * The DEFLATE encoder (RFC 1951). Append input to `window`; when that is full, or a flush is due,
 * call `open`, `compress` and `close` to get the bytes for it.
 */
export class Deflater {
  readonly window: Window;
  readonly hashCount: number;
  /** The bits of the incomplete last byte of output, and how many they are. */
  heldBits = 0;
  heldCount = 0;
  /** The parser that the chains were kept for. `None` means that they hold nothing of use. */
  parser = ParserKind.None;
  /** The chains, while another deflater has the workshop. */
  saved: HashChains | undefined;
  /** How far the window has moved since the last parse. */
  moved = 0;

  constructor(
    readonly windowBits: number,
    readonly memLevel: number,
  ) {
    // A small window needs few hashes, but blocks must stay long enough to pay for their headers.
    const segmentBits = Math.min(memLevel + 9, Math.max(windowBits + 2, 14), Segment.MaxBits);
    const size = 1 << windowBits;
    this.window = new Window(size, size + (1 << Math.max(segmentBits, Segment.MinBits)));
    this.hashCount = 1 << Math.min(memLevel + 7, windowBits + 1);
  }

  reset(): void {
    this.heldBits = this.heldCount = 0;
    this.#forget();
  }

  /** Makes `bytes` the latest history, without encoding them. No input may be waiting. */
  addHistory(bytes: Uint8Array): void {
    const input = { bytes: bytes.subarray(-this.window.size), offset: 0 };
    while (input.offset < input.bytes.length) {
      this.window.append(input);
      this.window.advance();
      this.parser = ParserKind.None;
    }
  }

  /** Starts a piece of output. Wrappers add their bytes through the writer too. */
  open(): BitWriter {
    const { writer } = workshop();
    writer.length = 0;
    writer.bits = this.heldBits;
    writer.bitCount = this.heldCount;
    return writer;
  }

  /** The complete bytes written since `open`, as a view that lasts until any deflater opens. */
  close(): Uint8Array {
    const { writer } = workshop();
    this.heldBits = writer.bits;
    this.heldCount = writer.bitCount;
    return writer.bytes.subarray(0, writer.length);
  }

  /** Writes the waiting input as whole blocks, and then what `flush` calls for. */
  compress(tuning: Tuning, flush: FlushMode): void {
    const { window } = this;
    const { writer, blockWriter } = workshop();
    const last = flush === FlushMode.Finish;
    const empty = window.start === window.end;
    if (!empty) this.#writeSegment(tuning, last);
    this.moved += window.advance();

    if (flush === FlushMode.Partial || (last && empty)) writeEmptyBlock(writer, last);
    if (last) writer.alignToByte();
    else if (flush >= FlushMode.Sync) blockWriter.writeStored(window.bytes, 0, 0, false);
    if (flush >= FlushMode.Full) this.#forget();
  }

  /** Moves the chains out of the workshop, into `saved`. */
  suspend(): void {
    const shop = workshop();
    if (shop.owner !== this) return;
    shop.owner = undefined;
    if (this.parser === ParserKind.None) return;
    this.saved ??= new HashChains(this.hashCount, this.window.size);
    this.saved.copy(shop.matcher.chains, this.hashCount, this.window.size);
  }

  #writeSegment(tuning: Tuning, last: boolean): void {
    const { bytes, start, end } = this.window;
    const { writer, blockWriter } = workshop();
    const { length, bits, bitCount } = writer;
    if (tuning.parser === ParserKind.None) {
      this.parser = ParserKind.None;
    } else {
      this.#enter(tuning.parser);
      for (const block of planBlocks(workshop(), start, tuning)) {
        blockWriter.write(block, bytes, tuning.allowDynamic, last && block.byteEnd === end);
      }
      // Splitting goes by estimates. Undoing a loss here is what makes `compressBound` hold.
      const spent = 8 * (writer.length - length) + writer.bitCount - bitCount;
      if (spent <= 8 * storedSize(end - start)) return;
      writer.length = length;
      writer.bits = bits;
      writer.bitCount = bitCount;
    }
    blockWriter.writeStored(bytes, start, end, last);
  }

  /** Brings the workshop's matcher up to date with this stream. */
  #enter(parser: ParserKind): void {
    const shop = workshop();
    const { matcher } = shop;
    const { window, hashCount } = this;
    // Parsers keep the chains in different ways, so a new one files the history afresh.
    const keepChains = parser === this.parser;
    const resident = shop.owner === this;
    if (!resident) {
      shop.owner?.suspend();
      shop.owner = this;
      if (keepChains) matcher.chains.copy(this.saved!, hashCount, window.size);
    }
    if (keepChains) matcher.chains.slide(this.moved);
    else matcher.chains.forget();
    const from =
      resident && keepChains && !this.moved
        ? window.start
        : Math.max(0, window.start - window.size);
    matcher.bytes.set(window.bytes.subarray(from, window.end), from);
    matcher.end = window.end;
    matcher.windowSize = window.size;
    matcher.hashMask = hashCount - 1;
    this.parser = parser;
    this.moved = 0;
  }

  #forget(): void {
    this.window.start = this.window.end = 0;
    this.parser = ParserKind.None;
  }
}
