// The table that `-l` prints, in GNU gzip's columns.

import type { Settings } from './arguments.js';
import { print } from './reporter.js';
import { saving, type Summary } from './summary.js';

export class Listing {
  private readonly totals: Summary = { compressed: 0, uncompressed: 0, wrapperSize: 0 };
  private rows = 0;

  constructor(readonly verbosity: Settings['verbosity']) {}

  add(summary: Summary, name: string, time: Date): void {
    if (!this.rows++ && this.verbosity !== 'quiet') {
      this.row(
        'method  crc     date  time  ',
        'compressed',
        'uncompressed',
        ' ratio uncompressed_name',
      );
    }
    const crc = (summary.checksum ?? 0).toString(16).padStart(8, '0');
    const day = `${time.toString().slice(4, 7)} ${String(time.getDate()).padStart(2)}`;
    this.row(
      `defla ${crc} ${day} ${time.toTimeString().slice(0, 5)} `,
      summary.compressed,
      summary.uncompressed,
      `${saving(summary)} ${name}`,
    );
    this.totals.compressed += summary.compressed;
    this.totals.uncompressed += summary.uncompressed;
    this.totals.wrapperSize += summary.wrapperSize;
  }

  finish(): void {
    const totals = this.totals;
    if (this.rows < 2 || this.verbosity === 'quiet') return;
    this.row(' '.repeat(28), totals.compressed, totals.uncompressed, `${saving(totals)} (totals)`);
  }

  private row(
    detail: string,
    compressed: number | string,
    uncompressed: number | string,
    rest: string,
  ): void {
    const sizes = `${String(compressed).padStart(19)} ${String(uncompressed).padStart(19)}`;
    print(`${this.verbosity === 'verbose' ? detail : ''}${sizes} ${rest}\n`);
  }
}
