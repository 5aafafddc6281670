type Class = abstract new (...parameters: never[]) => object

/** Makes `instanceof` recognise instances from another copy of this package, through a registered symbol. */
export function brand(target: Class, name: string): void {
  const mark = Symbol.for(`cypherwire.${name}`)
  Object.defineProperty(target.prototype, mark, { value: true })
  Object.defineProperty(target, Symbol.hasInstance, {
    value(this: Class, candidate: unknown): boolean {
      // A user's subclass inherits this method, and must not claim its parent's instances.
      if (this !== target) return Function.prototype[Symbol.hasInstance].call(this, candidate)
      return typeof candidate === 'object' && candidate !== null && mark in candidate
    },
  })
}
