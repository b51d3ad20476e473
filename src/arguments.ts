// Checks on what callers pass. Each takes the argument's name, for its error, and returns the value.

export function refuse(name: string, expected: string, isRightType?: boolean): never {
  throw new (isRightType ? RangeError : TypeError)(`${name} must be ${expected}`);
}

/** A whole number from `min` to `max`. Infinity counts as whole. */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  return typeof value === 'number' && value >= min && value <= max && !(value % 1)
    ? value
    : refuse(name, `an integer from ${min} to ${max}`, typeof value === 'number');
}

export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  return choices.includes(value as T)
    ? (value as T)
    : refuse(name, `one of ${choices.join(', ')}`, typeof value === 'string');
}

/** A value of this type, or none. */
export function checkType<T>(name: string, value: T, type: 'boolean' | 'function' | 'object'): T {
  return value === undefined || (typeof value === type && value !== null)
    ? value
    : refuse(name, `of type ${type}`);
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
