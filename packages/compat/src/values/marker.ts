type Kind = { readonly prototype: object }

/**
 * Marks a class as neo4j-driver marks its own, with `__isName__` on the prototype, and gives the test for that mark.
 * Each package therefore accepts the other's values, and those of a second copy of itself.
 */
export function mark(kind: Kind, name: string): (value: unknown) => boolean {
  const marker = `__is${name}__`
  Object.defineProperty(kind.prototype, marker, { value: true })
  return (value) => (value as Record<string, unknown> | null | undefined)?.[marker] === true
}
