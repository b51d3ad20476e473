// The constants again, in the two objects that node:zlib exports.

import * as values from './constants.js';

const STATUS_NAMES = [
  'Z_OK',
  'Z_STREAM_END',
  'Z_NEED_DICT',
  'Z_ERRNO',
  'Z_STREAM_ERROR',
  'Z_DATA_ERROR',
  'Z_MEM_ERROR',
  'Z_BUF_ERROR',
  'Z_VERSION_ERROR',
] as const;

type StatusName = (typeof STATUS_NAMES)[number];
type Codes = Readonly<Record<StatusName, number> & Record<number, StatusName>>;

/** Every constant, by name. */
export const constants: typeof values = /* @__PURE__ */ addReadOnly(
  /* @__PURE__ */ Object.create(null),
  values,
  { enumerable: true },
);

/** Each status's number by its name, and its name by its number. */
export const codes: Codes = /* @__PURE__ */ statusTable();

/** Gives `target` the properties of `source`, for good. */
export function addReadOnly<Target extends object, Source extends object>(
  target: Target,
  source: Source,
  { enumerable }: { enumerable: boolean },
): Target & Readonly<Source> {
  for (const [name, value] of Object.entries(source)) {
    Object.defineProperty(target, name, { value, enumerable });
  }
  return target as Target & Source;
}

function statusTable(): Codes {
  const entries = STATUS_NAMES.flatMap((name) => [
    [name, values[name]],
    [values[name], name],
  ]);
  return Object.freeze(Object.fromEntries(entries));
}
