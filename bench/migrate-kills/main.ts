import { createHash } from 'node:crypto'
import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { type KillPoint, rerun, runUp, stoppingAt, type Wire } from './round.js'
import { audit, writeMigrations } from './workload.js'

const usage = 'Usage: npm run chaos:migrate -- [--kills 200] [--seed 1]'

/** A pause inside a transaction holds the other process up, so it cannot last until that one has finished. */
const longestPause = 5000

const wireNames = { bolt: 'Bolt', transactional: 'HTTP, transactional', query: 'HTTP, Query API' } as const

function readArguments(): { kills: number; seed: string } {
  const { values } = parseArgs({
    options: { kills: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
  })
  if (!/^[1-9]\d*$/.test(values.kills)) throw new Error('--kills must be a whole number above 0')
  return { kills: Number(values.kills), seed: values.seed }
}

/** Every gap between two lines of progress is as likely, so that the short steps get their share. */
function killPoint(gaps: readonly number[], seed: string, round: number): KillPoint {
  const random = createHash('sha256').update(`${seed} ${round}`).digest()
  const line = random.readUInt32BE(0) % gaps.length
  return { line, delay: (random.readUInt32BE(4) / 2 ** 32) * (gaps[line] as number) }
}

async function main({ kills, seed }: ReturnType<typeof readArguments>): Promise<void> {
  // Over HTTP, a dead process's transaction keeps its locks until the server finds it idle.
  const config = { 'server.http.transaction_idle_timeout': '4s', 'server.queryapi.transaction_idle_timeout': '4s' }
  const server = await startNeo4j({ timeout: 600_000, config })
  const auth = { username: server.username, password: server.password }
  const directory = writeMigrations()
  const wires = (Object.keys(wireNames) as Wire[]).map((wire) => ({
    wire,
    db: wire === 'bolt' ? connect(server.boltUrl, { auth }) : connect(server.httpUrl, { auth, http: { api: wire } }),
    counts: { finished: 0, stopped: 0, wrong: 0 },
    gaps: [] as number[],
  }))
  try {
    for (let done = 0, round = 0; done < kills; round++) {
      const turn = wires[done % wires.length] as (typeof wires)[number]
      const { wire, db, counts } = turn
      // A wire's first run is only timed. Every later one brings the times up to date, since the server warms up.
      // Every fourth is a pause, during which another process migrates.
      const isPause = done % 4 === 3
      let rival: Promise<unknown> | undefined
      const duringPause = (): Promise<unknown> => {
        rival = stoppingAt(db, directory).catch((error: Error) => error)
        return Promise.race([rival, sleep(longestPause)])
      }
      const point =
        turn.gaps.length > 0
          ? { ...killPoint(turn.gaps, seed, round), duringPause: isPause ? duringPause : undefined }
          : undefined
      await server.wipe()
      const { struck, gaps } = await runUp(server, wire, directory, point)
      turn.gaps = struck ? [...gaps, ...turn.gaps.slice(gaps.length)] : gaps
      if (!struck) continue
      const ofRival = await rival
      const ending = ofRival instanceof Error ? ofRival : await rerun(db, directory).catch((error: Error) => error)
      const faults = ending instanceof Error ? [ending.message] : await audit(db)
      counts[ending instanceof Error || faults.length > 0 ? 'wrong' : ending]++
      console.error(
        `${++done} of ${kills}, ${wire}, ${isPause ? 'paused' : 'killed'} after line ${gaps.length}:`,
        faults.length > 0 ? faults : ending,
      )
    }
  } finally {
    rmSync(directory, { recursive: true })
    await Promise.all(wires.map(({ db }) => db.close()))
    await server.stop()
  }
  if (wires.some(({ counts }) => counts.wrong > 0)) process.exitCode = 1
  const rows = [
    ['Wire', 'Rerun finished', 'Rerun stopped and named the step', 'Wrong'],
    ...wires.map(({ wire, counts }) => [wireNames[wire], ...Object.values(counts).map(String)]),
  ]
  console.log(`Neo4j ${server.version}, Node ${process.version}, seed ${seed}\n`)
  console.log(markdownTable(rows, { align: ['l', ...'rrr'] }))
}

let settings: ReturnType<typeof readArguments>
try {
  settings = readArguments()
} catch (error) {
  console.error(`${(error as Error).message}\n${usage}`)
  process.exit(2)
}
await main(settings)
