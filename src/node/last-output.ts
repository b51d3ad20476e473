// A Node stream that fails drops what it has buffered, and `pipeline` then destroys the streams
// after it, with what they have. So an error has to wait for the output that came before it.

import type { Readable } from 'node:stream';
import { later } from '../support/scheduler.js';

/** How often to look. The first look also leaves a consumer that is not yet attached the time to be. */
const POLL_MILLISECONDS = 10;
/** Streams further on are given up after this many looks without progress: they may never be read. */
const PATIENCE = 100;

/** What is used of a stream that is piped to. Only Node's own state lists those. */
interface PipeStage {
  destroyed?: boolean;
  writableLength?: number;
  readableLength?: number;
  readableFlowing?: boolean | null;
  _readableState?: { pipes?: unknown };
}

/** Calls `report` once the output that `stream` has pushed has gone as far as it can. */
export class LastOutput {
  private readonly stream: Readable;
  private report: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Whether the reader's last call asked for more than there is. */
  private isReaderStuck = false;
  private backlog = 0;
  private idleLooks = 0;

  constructor(stream: Readable) {
    this.stream = stream;
  }

  wait(report: () => void): void {
    this.report = report;
    this.lookSoon();
  }

  /** To be told of each `read`. A slow reader is waited for without a timer, however long it takes. */
  noteRead(isStuck: boolean): void {
    this.isReaderStuck = isStuck;
    if (this.report) this.lookSoon();
  }

  /** Reports at once, if there is anything to report. */
  end(): void {
    const { report } = this;
    this.report = undefined;
    clearTimeout(this.timer);
    report?.();
  }

  private lookSoon(): void {
    if (this.timer) return;
    const timer = (this.timer = setTimeout(() => this.look(), POLL_MILLISECONDS));
    if (isFakeTimer(timer)) later(() => this.report && this.timer === timer && this.look());
  }

  private look(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (unread(this.stream) && !this.isReaderStuck) return;
    const backlog = backlogAfter(this.stream);
    this.idleLooks = backlog === this.backlog ? this.idleLooks + 1 : 0;
    this.backlog = backlog;
    if (backlog && this.idleLooks < PATIENCE) this.lookSoon();
    else this.end();
  }
}

/** A test's timer may never call back. Sinon's has a `clock`, and that of `node:test` no `_onTimeout`. */
function isFakeTimer(timer: unknown): boolean {
  return 'clock' in setTimeout || (typeof timer === 'object' && !('_onTimeout' in timer!));
}

/** What a stream holds for its reader, if it has one. */
function unread(stream: PipeStage): number {
  return stream.readableFlowing === null ? 0 : (stream.readableLength ?? 0);
}

/** What all the streams that `source` is piped through still hold. */
function backlogAfter(source: PipeStage): number {
  // A set, since pipes may go in a circle, as through a socket. The loop reaches what it adds.
  const stages = new Set([source]);
  let backlog = 0;
  for (const stage of stages) {
    if (stage.destroyed) continue;
    if (stage !== source) backlog += (stage.writableLength ?? 0) + unread(stage);
    const pipes = stage._readableState?.pipes ?? [];
    for (const next of [pipes].flat() as PipeStage[]) stages.add(next);
  }
  return backlog;
}
