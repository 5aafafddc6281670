import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Turns } from '../src/conformance/turns.js'

test('work that must run alone waits for earlier work and holds up later work, even if they fail', async () => {
  const turns = new Turns()
  const log: string[] = []
  const work = (name: string) => async () => {
    log.push(`+${name}`)
    await nextTurn()
    log.push(`-${name}`)
    throw name
  }
  const names = ['a', 'b', 'C', 'D', 'e', 'f']
  const endings = names.map((name) =>
    turns[/[A-Z]/.test(name) ? 'alone' : 'together'](work(name)).catch((error) => error),
  )
  expect(await Promise.all(endings)).toEqual(names)
  expect(log.join(' ')).toBe('+a +b -a -b +C -C +D -D +e +f -e -f')
})
