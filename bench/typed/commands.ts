import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { markdownTable } from 'markdown-table'
import { command, inCheckout, median, seconds, timed, times } from './measure.js'
import { queriesInFile, sourceOf, writeProject } from './project.js'

const tsc5 = inCheckout('node_modules/typescript/bin/tsc')
const tsc7 = inCheckout('bench/node_modules/typescript-7/bin/tsc')
const typesFile = 'src/cypherwire-queries.d.ts'

/** Times the commands beside the compiler. They take turns, so that a slow spell of the machine meets them all. */
export async function benchCommands(folder: string, queries: number, rounds: number): Promise<string> {
  writeProject(folder, queries / queriesInFile)
  const steps = {
    'tsc 5, without the types': [tsc5],
    'tsc 7, without the types': [tsc7],
    '`cypherwire types`': [command, 'types'],
    '`cypherwire check`': [command, 'check'],
    'tsc 5, with the types': [tsc5],
    'tsc 7, with the types': [tsc7],
  }
  const samples = new Map(Object.keys(steps).map((name) => [name, [] as number[]]))
  for (let round = 0; round < rounds; round++) {
    rmSync(join(folder, typesFile), { force: true })
    for (const [name, args] of Object.entries(steps)) samples.get(name)?.push(await timed(args, folder))
  }
  const typed = readFileSync(join(folder, typesFile), 'utf8').match(/^ +row: /gm)?.length
  if (typed !== queries) throw new Error(`Only ${typed} of ${queries} queries got types`)
  samples.set('A change under `--watch`', await watchedChanges(folder, rounds * 3))

  const medians = [...samples].map(([name, all]) => [name, median(all)] as const)
  const [base5 = 0, base7 = 0] = medians.map(([, time]) => time)
  return markdownTable(
    [
      [`${queries.toLocaleString('en')} queries`, 'Time', 'Of tsc 5', 'Of tsc 7'],
      ...medians.map(([name, time]) => [name, seconds(time), times(time / base5), times(time / base7)]),
    ],
    { align: ['l', 'r', 'r', 'r'] },
  )
}

/** From saving a file with one changed query until the types file has been written. */
async function watchedChanges(folder: string, changes: number): Promise<number[]> {
  const watcher = spawn(process.execPath, [command, 'types', '--watch'], { cwd: folder })
  const ended = once(watcher, 'exit')
  const lines = createInterface({ input: watcher.stderr })[Symbol.asyncIterator]()
  const nextPass = async (): Promise<void> => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.endsWith('Watching for changes.')) return
    }
    throw new Error('The watcher ended')
  }
  try {
    await nextPass()
    const samples: number[] = []
    for (let change = 0; change < changes; change++) {
      // A person's saves do not follow each other at once.
      await sleep(1000)
      const started = performance.now()
      writeFileSync(
        join(folder, 'src/item0.ts'),
        sourceOf(0).replace('RETURN count(i)', `RETURN count(i) AS n${change}`),
      )
      await nextPass()
      samples.push(performance.now() - started)
      if (!readFileSync(join(folder, typesFile), 'utf8').includes(`n${change}: number`)) throw new Error('Stale types')
    }
    return samples
  } finally {
    watcher.kill()
    await ended
  }
}
