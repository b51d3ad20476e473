// Proxies such as reactive frameworks put around an application's state.

export const plainProxy = (target) => new Proxy(target, {});

const proxies = new WeakMap();
const targets = new WeakMap();

/** As Vue's `reactive`: plain objects, class instances and arrays are wrapped as they are read. */
export function deepProxy(target) {
  const isPlain = /^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(target));
  if (!isPlain || targets.has(target) || !Object.isExtensible(target)) return target;
  if (!proxies.has(target)) {
    const proxy = new Proxy(target, {
      get: (object, key, receiver) => deepProxy(Reflect.get(object, key, receiver)),
      set: (object, key, value, receiver) =>
        Reflect.set(object, key, targets.get(value) ?? value, receiver),
    });
    proxies.set(target, proxy);
    targets.set(proxy, target);
  }
  return proxies.get(target);
}
