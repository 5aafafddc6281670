// The last line of CI, from vitest's JSON report and the names of the steps that failed. Exits with 1 on any failure.
import { existsSync, readFileSync } from 'node:fs'

const [reportPath = '', ...failedSteps] = process.argv.slice(2)
const files = existsSync(reportPath) ? JSON.parse(readFileSync(reportPath, 'utf8')).testResults : []
const tests = files.flatMap((file) => file.assertionResults)
const passed = tests.filter(({ status }) => status === 'passed').length
const failedTests = tests.filter(({ status }) => status === 'failed').length

// A step can fail with no failed test, as on a lint error or a file that does not load. It then counts as one failure.
const failedOtherwise = failedSteps.filter((step) => step !== 'tests' || failedTests === 0).length
const failed = Math.max(failedTests + failedOtherwise, passed === 0 ? 1 : 0)

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(', ')}`)
console.log(`${passed} passed, ${failed} failed, ${tests.length - passed - failedTests} skipped`)
process.exitCode = failed > 0 ? 1 : 0
