// A method that is called through a Proxy, as in Vue's `ref`, gets the proxy as `this`, which has no `#private` fields.

const self = Symbol('self')

type Method = (this: unknown, ...parameters: unknown[]) => unknown

/** The base of a class that `unwrapProxies` is applied to. */
export class Unwrappable {
  constructor() {
    // A function, because reactive libraries wrap every object that is read through them.
    Object.defineProperty(this, self, { value: () => this, configurable: true })
  }
}

/** Makes the class's own methods and accessors run on the instance itself, whatever they were called through. */
export function unwrapProxies({ prototype }: { prototype: Unwrappable }): void {
  for (const key of Reflect.ownKeys(prototype)) {
    if (key === 'constructor') continue
    const member = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor
    for (const part of ['value', 'get', 'set'] as const) {
      if (typeof member[part] === 'function') member[part] = unwrapping(member[part] as Method)
    }
    Object.defineProperty(prototype, key, member)
  }
}

function unwrapping(method: Method): Method {
  function unwrapped(this: unknown, ...parameters: unknown[]): unknown {
    return method.apply((this as { [self]?(): unknown } | undefined)?.[self]?.() ?? this, parameters)
  }
  return Object.defineProperties(unwrapped, { name: { value: method.name }, length: { value: method.length } })
}
