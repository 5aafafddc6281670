import { describeConformance } from '@cypherwire/testing/conformance'
import { connect } from 'cypherwire'
import { primary, targets } from '../support/servers.js'
import { capabilitiesOf } from './capabilities.js'

for (const target of targets) {
  describeConformance(target.name, {
    connect: (options) => connect(target.url, { ...target.options, ...options }),
    capabilities: capabilitiesOf(target),
    slow: target.server === primary && process.env.CI !== undefined,
  })
}
