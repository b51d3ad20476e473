// Detection takes whatever is neither gzip nor zlib for raw DEFLATE, which has no magic number and
// no checksum. Much text passes for that: `{`, a line break and a space are a whole stream. So while
// all the input could be text, the guess is held in doubt.

import { Sample } from '../diagnosis/lookalike.js';
import { isControl, TextWatch } from '../formats/text-watch.js';
import { concat, EMPTY } from '../support/bytes.js';

/** Real DEFLATE data often starts with fewer bytes than this that could be text. */
const TELLING_LENGTH = 5;

/** The evidence on whether data that is taken for raw DEFLATE is plain text. */
export class RawGuess {
  /** The input's first bytes, over however many chunks. */
  private start: Uint8Array = EMPTY;
  private input = new TextWatch();
  private output = new TextWatch();
  private hasOutput = false;

  /** Whether all the input that was taken could be text. */
  get mayBeText(): boolean {
    return this.input.isText;
  }

  /** Takes note of a step. */
  add(taken: Uint8Array, output: Uint8Array): void {
    this.start = this.sample(taken);
    this.input.add(taken);
    if (this.mayBeText) this.output.add(output);
    this.hasOutput ||= output.length > 0;
  }

  /** The input's first bytes, given what follows those that were taken. */
  sample(rest: Uint8Array): Uint8Array {
    const missing = Sample.Size - this.start.length;
    return missing ? concat([this.start, rest.subarray(0, missing)]) : this.start;
  }

  /**
   * The verdict when the DEFLATE data has ended or gone wrong, and `rest` follows. An encoder's
   * whole stream is never text, so little more is asked of the rest, and any encoding will do.
   */
  isTextBefore(rest: Uint8Array): boolean {
    return this.mayBeText && !rest.subarray(0, Sample.Size).some(isControl);
  }

  /** The verdict when the input has ended first. Text in fixed codes can itself look like text. */
  isTextThroughout(): boolean {
    const gaveText = this.hasOutput && this.output.isText;
    return this.mayBeText && this.start.length >= TELLING_LENGTH && !gaveText;
  }

  clone(): RawGuess {
    const copy = Object.assign(new RawGuess(), this);
    copy.input = Object.assign(new TextWatch(), this.input);
    copy.output = Object.assign(new TextWatch(), this.output);
    return copy;
  }
}
