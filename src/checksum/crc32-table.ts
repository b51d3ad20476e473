// CRC-32 by table look-ups. It serves short data, and what folding leaves.

const enum Crc {
  /** The generator polynomial, with x^0 in the top bit. */
  Polynomial = 0xedb88320,
}

const enum Table {
  RowSize = 256,
  /** Each byte of a step has a row. */
  Step = 16,
}

/**
 * Runs the CRC's register over `view` from `start` up to `end`. The register is the complement of
 * the CRC so far.
 */
export type CrcByTable = (register: number, view: DataView, start: number, end: number) => number;

/** The fewest operations for each byte, and no calls: an interpreter's form. */
export function createBytewise(): CrcByTable {
  const table = buildTable(1);
  return (register, { buffer, byteOffset }, start, end) => {
    const bytes = new Uint8Array(buffer, byteOffset, end);
    const effects = table;
    for (let at = start; at < end; at++) {
      register = (register >>> 8) ^ effects[(register ^ bytes[at]) & 0xff];
    }
    return register;
  };
}

/**
 * Sixteen look-ups that do not wait for one another. The table is a constant of a closure made
 * once, which V8 compiles in as an address.
 */
export function createStepwise(): CrcByTable {
  const table = buildTable(Table.Step);

  /** The effect on the register of four bytes followed by `zeros` zero bytes. */
  const effect = (word: number, zeros: number): number =>
    table[Table.RowSize * (zeros + 3) + (word & 0xff)] ^
    table[Table.RowSize * (zeros + 2) + ((word >>> 8) & 0xff)] ^
    table[Table.RowSize * (zeros + 1) + ((word >>> 16) & 0xff)] ^
    table[Table.RowSize * zeros + (word >>> 24)];

  return function crcStepwise(initial, view, start, end) {
    // Without the `| 0`, Chromium keeps the register as a boxed number.
    let register = initial | 0;
    let at = start | 0;
    for (const last = end - Table.Step; at <= last; at = (at + Table.Step) | 0) {
      // Only the first word waits for the step before, so it comes last.
      register =
        effect(view.getInt32((at + 12) | 0, true), 0) ^
        effect(view.getInt32((at + 8) | 0, true), 4) ^
        effect(view.getInt32((at + 4) | 0, true), 8) ^
        effect(view.getInt32(at, true) ^ register, 12);
    }
    for (; at < end; at++) {
      register = (register >>> 8) ^ table[(register ^ view.getUint8(at)) & 0xff];
    }
    return register;
  };
}

/** A polynomial times x, modulo the generator. */
export function timesX(polynomial: number): number {
  const overflows = polynomial & 1;
  return (polynomial >>> 1) ^ (overflows ? Crc.Polynomial : 0);
}

/** In row n, entry b is the effect of the byte b followed by n zero bytes. */
function buildTable(rows: number): Int32Array {
  const table = new Int32Array(rows * Table.RowSize);
  // A byte's effect is the XOR of its bits' effects, and each lower bit stands for x times more.
  for (let bit = 0x80, effect = timesX(1); bit; bit >>= 1, effect = timesX(effect)) {
    for (let higher = 0; higher < Table.RowSize; higher += 2 * bit) {
      table[higher + bit] = table[higher] ^ effect;
    }
  }
  for (let at = Table.RowSize; at < table.length; at++) {
    const above = table[at - Table.RowSize];
    table[at] = (above >>> 8) ^ table[above & 0xff];
  }
  return table;
}
