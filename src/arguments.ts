// Checks on what callers pass. Each error names the argument.

/** `value`, once it is known to be a whole number from `min` to `max`. */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  const isNumber = typeof value === 'number';
  if (isNumber && value >= min && value <= max && Math.floor(value) === value) return value;
  throw new (isNumber ? RangeError : TypeError)(`${name} must be an integer from ${min} to ${max}`);
}

/** `value`, once it is known to be one of `choices`. */
export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const sameType = typeof value === typeof choices[0];
  throw new (sameType ? RangeError : TypeError)(`${name} must be one of ${choices.join(', ')}`);
}

/** Refuses a `value` that is given and is not of this type. */
export function checkType(
  name: string,
  value: unknown,
  type: 'boolean' | 'function' | 'object',
): void {
  if (value !== undefined && (typeof value !== type || value === null)) {
    throw new TypeError(`${name} must be of type ${type}`);
  }
}
