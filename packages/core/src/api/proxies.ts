// A method that is called through a Proxy, as in Vue's `ref`, gets the proxy as `this`, which has no `#private` fields.

const self = Symbol('self')

type Method = (this: unknown, ...parameters: unknown[]) => unknown

/** The base of a class that `unwrapProxies` is applied to. */
export class Unwrappable {
  // A function, because reactive libraries wrap every object that is read through them.
  readonly [self] = (): this => this
}

/** The instance itself, whatever a method was called through. */
export function unwrapped<T>(instance: T): T {
  return (instance as { [self]?(): T } | undefined)?.[self]?.() ?? instance
}

/**
 * Makes the class's own methods and accessors run on the instance itself. Those in `except` call `unwrapped` by
 * themselves: they capture the caller's stack, where a wrapper's frame would add a quarter to the cost.
 */
export function unwrapProxies({ prototype }: { prototype: Unwrappable }, except: readonly PropertyKey[] = []): void {
  for (const key of Reflect.ownKeys(prototype)) {
    if (key === 'constructor' || except.includes(key)) continue
    const member = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor
    for (const part of ['value', 'get', 'set'] as const) {
      if (typeof member[part] === 'function') member[part] = unwrapping(member[part] as Method)
    }
    Object.defineProperty(prototype, key, member)
  }
}

function unwrapping(method: Method): Method {
  function wrapper(this: unknown, ...parameters: unknown[]): unknown {
    return method.apply(unwrapped(this), parameters)
  }
  return Object.defineProperties(wrapper, { name: { value: method.name }, length: { value: method.length } })
}
