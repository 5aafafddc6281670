import fc from 'fast-check'
import { expect, it } from 'vitest'
import { LinkedList } from '../../src/wire/linked-list.js'

it('keeps what a Set would, in the same order', () => {
  const step = fc.oneof(fc.constantFrom('add', 'add', 'shift'), fc.nat(20))
  fc.assert(
    fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const [list, set, links] = [new LinkedList(), new Set(), []]
      for (const each of steps) {
        if (each === 'add') {
          set.add(links.length)
          links.push(list.add(links.length))
        } else if (each === 'shift') {
          const [oldest] = set
          set.delete(oldest)
          expect(list.shift()).toBe(oldest)
        } else if (each < links.length) expect(links[each].remove()).toBe(set.delete(each))
        expect(list.toArray()).toEqual([...set])
        expect(list.isEmpty).toBe(set.size === 0)
        expect(links.map(({ isListed }) => isListed)).toEqual(links.map(({ item }) => set.has(item)))
      }
    }),
    { seed: 1 },
  )
})
