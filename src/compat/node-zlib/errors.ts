// Node's errors. Programs compare their classes, codes and texts, so those are Node's.

import { codes } from './tables.js';

// What an argument must be, for `wrongType`.
export const STRING_OR_VIEW = 'of type string or an instance of Buffer, TypedArray, or DataView';
export const ANY_BYTES = 'an instance of Buffer, TypedArray, DataView, or ArrayBuffer';

/** Node quotes at most this much of a string, and cuts a longer one to make room for "...". */
const MAX_QUOTED_LENGTH = 28;

/** Bad data, or a stream that was misused. `status` is zlib's return code. */
export function zlibError(status: number, message: string): Error {
  return Object.assign(new Error(message), { errno: status, code: codes[status] });
}

/** `name` is that of an argument, or the path of an option. */
export function wrongType(name: string, expected: string, value: unknown): Error {
  const subject = `"${name}" ${name.includes('.') ? 'property' : 'argument'}`;
  const message = `The ${subject} must be ${expected}. Received ${describe(value)}`;
  return withCode('ERR_INVALID_ARG_TYPE', new TypeError(message));
}

export function outOfRange(name: string, expected: string, value: number): Error {
  const isLarge = Number.isInteger(value) && Math.abs(value) > 2 ** 32;
  const received = isLarge ? inGroupsOfThree(value) : show(value);
  const message = `The value of "${name}" is out of range. It must be ${expected}. Received ${received}`;
  return withCode('ERR_OUT_OF_RANGE', new RangeError(message));
}

export function outputTooLarge(limit: number): Error {
  const message = `Cannot create a Buffer larger than ${limit} bytes`;
  return withCode('ERR_BUFFER_TOO_LARGE', new RangeError(message));
}

export function alreadyClosed(): Error {
  return withCode('ERR_INTERNAL_ASSERTION', new Error('zlib binding closed'));
}

export function checkCallback(callback: unknown): asserts callback is () => void {
  if (typeof callback !== 'function') throw wrongType('callback', 'of type function', callback);
}

/** Node's own errors also show their code when they are printed. */
function withCode(code: string, error: Error): Error {
  const toString = (): string => `${error.name} [${code}]: ${error.message}`;
  Object.defineProperty(error, 'toString', { value: toString, writable: true, configurable: true });
  return Object.assign(error, { code });
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  switch (typeof value) {
    case 'function':
      return `function ${value.name}`;
    case 'object':
      return value.constructor
        ? `an instance of ${value.constructor.name}`
        : '[Object: null prototype] {}';
    case 'string':
      return `type string (${quote(value)})`;
    case 'bigint':
      return `type bigint (${value}n)`;
    default:
      return `type ${typeof value} (${show(value)})`;
  }
}

function show(value: unknown): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function quote(text: string): string {
  const shown =
    text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH - 3)}...` : text;
  return shown.includes("'") ? JSON.stringify(shown) : `'${shown}'`;
}

/** As in 4_294_967_297. */
function inGroupsOfThree(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, '_');
}
