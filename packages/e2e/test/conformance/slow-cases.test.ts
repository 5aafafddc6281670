import { conformanceCases } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { test } from 'vitest'
import { primaryTargets } from '../support/servers.js'
import { capabilitiesOf } from './capabilities.js'

for (const target of primaryTargets) {
  const cases = (slow: boolean) =>
    conformanceCases({
      connect: (options) => connect(target.url, { ...target.options, ...options }),
      capabilities: capabilitiesOf(target),
      slow,
    })
  const usual = cases(false)
  for (const [index, { name, skip, run }] of cases(true).entries()) {
    if (!skip && usual[index].skip) test(`${target.name}: ${name}`, { timeout: 240_000 }, run)
  }
}
