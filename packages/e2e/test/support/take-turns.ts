// Runs before each file of the e2e-alone project. Vitest can hold a project to one worker only by leaving the others
// idle. With a lock, they run the unit tests meanwhile.
import { mkdirSync, rmdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { aroundAll, vi } from 'vitest'

const lock = join(tmpdir(), `cypherwire-alone-${process.ppid}`)
const timeout = 900_000

aroundAll(async (runFile) => {
  await vi.waitFor(() => mkdirSync(lock), { timeout, interval: 100 })
  await runFile().finally(() => rmdirSync(lock))
}, timeout)
