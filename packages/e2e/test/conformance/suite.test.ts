import { describeConformance } from '@cypherwire/testing/conformance'
import { connect } from 'cypherwire'
import { test } from 'vitest'
import { forConstraints, sample, targets } from '../support/servers.js'
import { capabilitiesOf } from './capabilities.js'

// One target for each set of capabilities: the transactional endpoint of 2026 has those of 5.
const distinct = sample(
  targets,
  'bolt on 4',
  'bolt on 5',
  'bolt on 2026',
  'transactional on 4',
  'transactional on 5',
  'query on 5',
  'query on 2026',
)
const chosen = forConstraints(distinct)
if (chosen.length === 0) test.skip('no server was given for this run of the suite')

for (const target of chosen) {
  describeConformance(target.name, {
    connect: (options) => connect(target.url, { ...target.options, ...options }),
    capabilities: capabilitiesOf(target),
  })
}
