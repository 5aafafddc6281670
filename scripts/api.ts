// Checks that the public API keeps what the release promised, which the reports in api/ list.
// --release rewrites the reports from today's code.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { incompatibilities } from './api/compatibility.js'
import { describeCommandLine } from './api/flags.js'
import { readReports, writeReports } from './api/report.js'
import { loadTypes } from './api/types.js'
import { root } from './lib/workspace.js'

const folder = join(root, 'api')
const { describeTypes, undocumented } = loadTypes()
const commandLine = describeCommandLine()

if (process.argv.includes('--release')) writeReports(folder, describeTypes().set('cli', commandLine))

const released = readReports(folder)
if (released.size === 0) throw new Error('api/ holds no reports')
const current = describeTypes(released)
const accepted = readFileSync(join(folder, 'compatible.txt'), 'utf8').split(/\r?\n/)
const found = incompatibilities(released, current.set('cli', commandLine), accepted)
if (found.length > 0) {
  console.error(
    'These changes may break programs written against the release. See "The public API" in CONTRIBUTING.md.',
  )
  console.error(found.join('\n'))
  process.exitCode = 1
}

const uncommented = undocumented()
if (uncommented.length > 0) {
  console.error(`These exports have no doc comment:\n${uncommented.sort().join('\n')}`)
  process.exitCode = 1
}
