// Checks on what callers pass. Each takes the argument's name, for its error, and returns the value.

/** How much of a string an error quotes. */
const QUOTED_LENGTH = 24;

/** Throws a `TypeError`, or a `RangeError` if `isRightType`, for a fault that no one value shows. */
export function refuse(name: string, expected: string, isRightType?: boolean): never {
  const message = `${name} must be ${expected}.`;
  throw isRightType ? new RangeError(message) : new TypeError(message);
}

/** As {@link refuse}, and says what was given instead. */
export function refuseValue(
  name: string,
  value: unknown,
  expected: string,
  isRightType?: boolean,
): never {
  const message = mustBe(name, expected, value);
  throw isRightType ? new RangeError(message) : new TypeError(message);
}

/** The sentence that says what an argument takes, and what it got. */
export function mustBe(name: string, expected: string, value: unknown): string {
  return `${name} must be ${expected}, but got ${describeValue(value)}.`;
}

/** A value in a few words, such as `13`, `the string "9"` or `a Blob`. Safe to print. */
function describeValue(value: unknown): string {
  if (typeof value === 'string') {
    const start = value.slice(0, QUOTED_LENGTH).replace(/[^ -~]/g, '?');
    return `the string "${start}${value.length > QUOTED_LENGTH ? '...' : ''}"`;
  }
  if (value == null || typeof value === 'number' || typeof value === 'boolean') return `${value}`;
  const type = typeof value === 'object' ? typeName(value) : typeof value;
  if (type === 'Object') return 'an object';
  return /^[AEIO]/.test(type) ? `an ${type}` : `a ${type}`;
}

/** The built-in type of a value from any realm, such as `'Blob'`. Most objects are `'Object'`. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** A whole number from `min` to `max`. Infinity counts as whole. */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  const isNumber = typeof value === 'number';
  if (isNumber && value >= min && value <= max && Math.floor(value) === value) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  return refuseValue(name, value, `an integer ${range}`, isNumber);
}

export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  const list = choices.map((choice) => `'${choice}'`).join(', ');
  return refuseValue(name, value, `one of ${list}`, typeof value === 'string');
}

const TYPE_WORDS = { boolean: 'true or false', function: 'a function', object: 'an object' };

/** A value of this type, or none. */
export function checkType<T>(name: string, value: T, type: keyof typeof TYPE_WORDS): T {
  if (value === undefined || (typeof value === type && value !== null)) return value;
  return refuseValue(name, value, TYPE_WORDS[type]);
}

/** The option `name`, once it has passed `check` under `rule`, or nothing if it is not given. */
export function option<
  Options,
  Name extends keyof Options & string,
  const Rule extends unknown[],
  Checked,
>(
  options: Options | undefined,
  name: Name,
  check: (name: string, value: Options[Name], ...rule: Rule) => Checked,
  ...rule: Rule
): Checked | undefined {
  const value = checkType('options', options, 'object')?.[name];
  return value === undefined ? undefined : check(name, value as Options[Name], ...rule);
}
