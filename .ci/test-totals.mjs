// The last line of CI, from the names of the steps that failed and a folder of vitest's JSON reports, each named after
// its step. Exits with 1 on any failure.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const [folder = '', ...failedSteps] = process.argv.slice(2)

function testsOf(step) {
  const path = join(folder, `${step}.json`)
  const files = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).testResults : []
  return files.flatMap((file) => file.assertionResults)
}

const hasFailed = ({ status }) => status === 'failed'
const tests = ['tests', 'slow tests'].flatMap(testsOf)
const passed = tests.filter(({ status }) => status === 'passed').length
const failedTests = tests.filter(hasFailed).length

// A step can fail with no failed test, as on a lint error or a file that does not load. It then counts as one failure.
const failedOtherwise = failedSteps.filter((step) => !testsOf(step).some(hasFailed)).length
const failed = Math.max(failedTests + failedOtherwise, passed === 0 ? 1 : 0)

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(', ')}`)
console.log(`${passed} passed, ${failed} failed, ${tests.length - passed - failedTests} skipped`)
process.exitCode = failed > 0 ? 1 : 0
