type Kind = { readonly prototype: object }

/**
 * Marks a class as neo4j-driver marks its values, with `__isName__` on the prototype, and gives the test for that mark.
 * `instanceof` goes by the mark too, so it holds across copies of this package: a project may have one for `import`,
 * one for `require`, and one installed as `neo4j-driver-core`.
 */
export function mark(kind: Kind, name: string): (value: unknown) => boolean {
  const marker = `__is${name}__`
  const hasMark = (value: unknown): boolean => (value as Record<string, unknown> | null | undefined)?.[marker] === true
  Object.defineProperty(kind.prototype, marker, { value: true })
  Object.defineProperty(kind, Symbol.hasInstance, {
    value(this: Kind, value: unknown): boolean {
      // A subclass inherits this method, and must not claim its parent's instances.
      if (this !== kind) return Function.prototype[Symbol.hasInstance].call(this, value)
      return typeof value === 'object' && hasMark(value)
    },
  })
  return hasMark
}
