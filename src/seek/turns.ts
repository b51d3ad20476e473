// A source may return one buffer from every read, so that a read which overlaps another can get the
// other's bytes. Reads whose bytes are checked take that risk, since overlapping hides a network's
// delay. A read that must be right goes alone.

/** The reads of one source so far. Neither promise rejects. */
interface Traffic {
  /** Settles when all have. */
  all: Promise<unknown>;
  /** Settles when the latest that went alone has. */
  lone: Promise<unknown>;
}

let trafficBySource: WeakMap<object, Traffic> | undefined;

/** Runs `read` on `source`: beside other reads, or after the earlier ones and before the later. */
export function takeTurn<T>(
  source: object,
  company: 'shared' | 'alone',
  read: () => Promise<T>,
): Promise<T> {
  trafficBySource ??= new WeakMap();
  const { all, lone } = trafficBySource.get(source) ?? idle();
  const result = (company === 'alone' ? all : lone).then(read);
  const settled = result.then(ignore, ignore);
  trafficBySource.set(source, {
    all: all.then(() => settled),
    lone: company === 'alone' ? settled : lone,
  });
  return result;
}

function idle(): Traffic {
  return { all: Promise.resolve(), lone: Promise.resolve() };
}

function ignore(): void {}
