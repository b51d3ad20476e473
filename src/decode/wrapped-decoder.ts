import { Frame } from '../formats/frame.js';
import type { Unwrapper, Unwrapping, WrapperFault } from '../formats/framing.js';
import { restart } from '../inflate/inflater.js';
import { leave } from '../inflate/residence.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import type { Cursor } from '../support/bytes.js';
import type { FlushMode } from '../support/constants.js';
import type { Format } from '../support/types.js';
import { Decoder, Stage } from './decoder.js';
import type { DecompressSettings } from './options.js';

/** The size of each field of a trailer. */
const FIELD_SIZE = 4;

/** A decoder that also reads a header and a trailer, and checks the checksum. */
export class WrappedDecoder extends Decoder implements Unwrapping {
  frame = new Frame();
  checksum = 0;
  dictionaryId: number | undefined;
  /** Where in the output the current member starts. */
  protected memberStart = 0;

  constructor(
    public unwrapper: Unwrapper,
    settings: DecompressSettings,
  ) {
    super(settings);
    if (unwrapper.format !== 'raw') this.stage = Stage.Header;
  }

  get format(): Format | undefined {
    return this.unwrapper.format;
  }

  get verifies(): boolean {
    return this.settings.verify;
  }

  get memberLength(): number {
    return this.totalOut - this.memberStart;
  }

  get givenDictionary(): Uint8Array | undefined {
    const { dictionary } = this.settings;
    return typeof dictionary === 'function' ? undefined : dictionary;
  }

  override get isInDoubt(): boolean {
    return this.format === 'raw' ? super.isInDoubt : this.stage === Stage.Header;
  }

  gather(input: Cursor, size: number): boolean {
    const { frame } = this;
    const count = Math.min(size - frame.length, input.content.length - input.consumed);
    if (count > 0) {
      frame.append(input.content, input.consumed, input.consumed + count);
      input.consumed += count;
      this.totalIn += count;
    }
    return frame.length >= size;
  }

  lookUpDictionary(id: number): Uint8Array | undefined {
    const { dictionary } = this.settings;
    return typeof dictionary === 'function' ? this.callBack(() => dictionary(id)) : undefined;
  }

  useDictionary(dictionary: Uint8Array): void {
    leave(this.inflater, inflateWorkspace());
    this.inflater.dictionary = dictionary;
  }

  reject(fault: WrapperFault, dictionaryId?: number): false {
    // A header's fault is placed at the header, and a trailer's at the field just read.
    const back = this.stage === Stage.Header ? this.frame.length : FIELD_SIZE;
    this.failure = { fault, offset: this.totalIn - back, dictionaryId };
    return false;
  }

  /** Runs the caller's code, which may use any stepper. No output may be waiting in the workspace. */
  protected callBack<Result>(call: () => Result): Result {
    return call();
  }

  protected override readBody(
    input: Cursor,
    room: number,
    flush: FlushMode,
    limit: number,
  ): boolean {
    const before = this.totalOut;
    const hasEnded = super.readBody(input, room, flush, limit);
    const length = this.totalOut - before;
    const { updateChecksum } = this.unwrapper;
    if (length && updateChecksum && this.verifies) {
      const { out } = this.inflater;
      const start = (out - length) | 0;
      this.checksum = updateChecksum(this.checksum, inflateWorkspace().view, start, out);
    }
    return hasEnded && this.mayReadOn(input, room - length);
  }

  /**
   * Whether a step whose DEFLATE data has ended should go on to the trailer. With limited room it
   * returns its output first, so that its caller can tell where the data ends.
   */
  protected mayReadOn(_input: Cursor, room: number): boolean {
    return !this.pieceLength || room === Infinity || this.format === 'raw';
  }

  protected override readOutside(input: Cursor, flush: FlushMode): boolean {
    if (this.stage === Stage.Header) return this.readHeader(input, flush);
    if (this.stage === Stage.Trailer) return this.readTrailer(input, flush);
    return super.readOutside(input, flush);
  }

  /** Called with a whole, sound header in the frame. */
  protected onHeader?(): void;

  protected stageAfterTrailer(): Stage {
    return Stage.End;
  }

  private readHeader(input: Cursor, flush: FlushMode): boolean {
    restart(this.inflater);
    if (!this.unwrapper.readHeader(this, input)) {
      if (!this.failure) this.starve(flush, 'cutHeader');
      return false;
    }
    this.checksum = this.unwrapper.initialChecksum ?? 0;
    this.memberStart = this.totalOut;
    this.onHeader?.();
    this.frame.clear();
    this.stage = Stage.Body;
    return !this.stopAt;
  }

  private readTrailer(input: Cursor, flush: FlushMode): boolean {
    const { unwrapper } = this;
    if (unwrapper.readTrailer && !unwrapper.readTrailer(this, input)) {
      if (!this.failure) this.starve(flush, 'cutTrailer');
      return false;
    }
    this.frame.clear();
    this.stage = this.stageAfterTrailer();
    return true;
  }
}
