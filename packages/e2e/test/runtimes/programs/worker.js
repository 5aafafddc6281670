import { connect } from 'cypherwire'
import { smoke } from './smoke.js'

// INPUTS is filled in by the bundler, since a Worker has no variables while it loads.
const drivers = INPUTS.map(({ url, options }) =>
  connect(url, { ...options, pool: { maxSize: 2, acquireTimeout: 20_000 }, auth: () => soon(options.auth) }),
)
const soon = (value) => new Promise((resolve) => setTimeout(resolve, 10, value))
let kept

const actions = {
  ownDriver: (_, input) => smoke(input),

  async sharedDriver(db) {
    const first = await db.read('RETURN 1').value()
    const second = await db.write((tx) => tx.run('RETURN 2').value())
    const { opened, inUse } = db.metrics().pool
    return { values: [first, second], opened, inUse }
  },

  /** The runtime drops this work when the response has left. */
  abandon(db) {
    db.write((tx) => tx.run('RETURN 1')).catch(() => {})
    db.write('RETURN 1', {}, { once: true }).catch(() => {})
    return null
  },

  once: (db) => db.write('RETURN 3', {}, { once: true }).value(),

  keep(db) {
    kept = db.begin({ serverTimeout: 5000 })
    return kept.run('RETURN 1').value()
  },

  useKept: () => kept.run('RETURN 1').value(),

  close: (db) => db.close().then(() => 'closed'),

  verify: (_db, _input, { url, options }) => connect(url, options).verify(),
}

export default {
  async fetch(request) {
    const { action, wire, ...rest } = await request.json()
    try {
      return Response.json(await actions[action](drivers[wire], INPUTS[wire], rest))
    } catch ({ name, message }) {
      return Response.json({ name, message })
    }
  },
}
