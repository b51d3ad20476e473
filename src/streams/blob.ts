// Reads a `Blob` or `File` of any realm or library, by whichever methods it has.

import { viewBytes } from '../support/bytes.js';

/** The part of a `Blob` that reads all of it. jsdom's and React Native's lack even this. */
export interface WholeBlob {
  arrayBuffer?(): Promise<ArrayBufferLike>;
}

/** The part of a `Blob` that reads a range. */
export interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): WholeBlob;
}

/** How much is read at once from a `Blob` that has no `stream`. */
const SLICE_SIZE = 1 << 20;

/** Whether `value` can be read both by {@link readBlob} and as an `AsyncSource`. */
export function isBlob(value: unknown): value is WholeBlob & (BlobLike | Pick<Blob, 'stream'>) {
  const { stream, arrayBuffer } = Object(value) as Partial<Blob>;
  return hasSlices(value) || (typeof stream === 'function' && typeof arrayBuffer === 'function');
}

export function hasSlices(value: unknown): value is BlobLike {
  const { size, slice } = Object(value) as Partial<BlobLike>;
  return typeof size === 'number' && typeof slice === 'function' && !ArrayBuffer.isView(value);
}

export async function readBlob(blob: WholeBlob): Promise<Uint8Array> {
  return viewBytes("A Blob's content", await (blob.arrayBuffer?.() ?? readByFileReader(blob)));
}

export async function* blobChunks(blob: BlobLike): AsyncGenerator<Uint8Array, void, void> {
  for (let offset = 0; offset < blob.size; offset += SLICE_SIZE) {
    yield await readBlob(blob.slice(offset, Math.min(offset + SLICE_SIZE, blob.size)));
  }
}

function readByFileReader(blob: WholeBlob): Promise<unknown> {
  if (typeof FileReader !== 'function') {
    throw new TypeError(
      'This Blob has no arrayBuffer method, and there is no global FileReader to read it with. ' +
        "Make its window's FileReader a global, or pass its bytes.",
    );
  }
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob as Blob);
  });
}
