import { describeConformance } from '@cypherwire/testing/conformance'
import { connect } from 'cypherwire'
import { test } from 'vitest'
import { forConstraints, primary, targets } from '../support/servers.js'
import { capabilitiesOf } from './capabilities.js'

const chosen = forConstraints(targets)
if (chosen.length === 0) test.skip('no server was given for this run of the suite')

for (const target of chosen) {
  describeConformance(target.name, {
    connect: (options) => connect(target.url, { ...target.options, ...options }),
    capabilities: capabilitiesOf(target),
    slow: target.server === primary && process.env.CI !== undefined,
  })
}
