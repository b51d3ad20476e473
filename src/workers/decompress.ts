import { option } from '../arguments.js';
import { compressedBytes, viewBytes } from '../bytes.js';
import type { DecompressOptions, OutputOption } from '../codec/options.js';
import { createDecoder } from '../codec/stream-decoder.js';
import { ZflateError } from '../errors.js';
import { inputBytes } from '../text.js';
import type { Bytes, Format, Input } from '../types.js';
import type { Outcome } from './jobs.js';
import { type Platform, Runner, type WorkerOptions } from './runner.js';

/** Below this, starting a worker takes longer than the work. */
const SMALL_INPUT = 1 << 15;

export async function decompressWhole(
  platform: Platform,
  format: Format | 'auto',
  input: Input,
  options: DecompressOptions & WorkerOptions & OutputOption = {},
): Promise<Bytes> {
  const bytes = compressedBytes('input', input);
  // A bad argument should throw here, and as itself, not from the worker.
  const { dictionary: given, outputLimit: limit } = createDecoder(format, options);
  const findDictionary = typeof given === 'function' ? given : undefined;
  const { onMember, verify, multiMember, trailing, windowBits } = options;
  const output = option(options, 'output', viewBytes);
  const maxOutputLength = output ? Math.min(output.length, limit ?? Infinity) : limit;
  const runner = new Runner(platform, options);

  const attempt = (dictionary: Uint8Array | undefined): Promise<Outcome> => {
    const plain = {
      verify,
      multiMember,
      trailing,
      windowBits,
      maxOutputLength,
      dictionary: dictionary?.slice(),
    };
    const job = {
      kind: 'decompress',
      data: bytes.slice(),
      format,
      options: plain,
      reportMembers: !!onMember,
    } as const;
    return runner.run(job, bytes.length < SMALL_INPUT, ({ members, ...progress }) => {
      for (const member of members) onMember!(...member);
      options.onProgress?.(progress);
    });
  };

  let outcome: Outcome;
  try {
    outcome = await attempt(findDictionary ? undefined : option(options, 'dictionary', inputBytes));
    // The look-up has to run on this thread, so the first attempt only learns what to look for.
    const id = outcome.failure?.dictionaryId;
    const found = id === undefined ? undefined : findDictionary?.(id);
    if (found != null) outcome = await attempt(inputBytes('dictionary', found));
  } finally {
    runner.stop();
  }

  const { failure } = outcome;
  output?.set(outcome.data);
  const data = output ? (output.subarray(0, outcome.data.length) as Bytes) : outcome.data;
  if (failure) {
    throw Object.assign(new ZflateError(failure.code, failure.message), failure, { partial: data });
  }
  return data;
}
