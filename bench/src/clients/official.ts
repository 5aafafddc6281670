import type official from 'neo4j-driver'
import type { Endpoint, Reading } from '../job.js'
import { pause } from '../tally.js'
import { type Client, database } from './client.js'

/** `neo4j-driver`, or a package with its API, giving plain objects. By default it reads as Cypherwire does. */
export function officialClient(neo4j: typeof official, endpoint: Endpoint, reading?: Reading): Client {
  const auth = neo4j.auth.basic(endpoint.username, endpoint.password)
  const disableLosslessIntegers = !reading?.endsWith('-integers')
  const driver = neo4j.driver(endpoint.url, auth, { disableLosslessIntegers, telemetryDisabled: true })
  return {
    async stream({ text, parameters }, tally) {
      const session = driver.session({ database })
      const result = session.run(text, parameters)
      if (!reading) {
        for await (const record of result) if (tally.add(record.toObject())) await pause()
      } else if (reading === 'await-integers') {
        for (const record of (await result).records) tally.add(record.toObject())
      } else {
        await new Promise((onCompleted, onError) => {
          result.subscribe({ onNext: (record) => tally.add(record.toObject()), onCompleted, onError })
        })
      }
      await session.close()
    },
    async read({ text, parameters }, tally) {
      const { records } = await driver.executeQuery(text, parameters, { database, routing: 'READ' })
      for (const record of records) tally.add(record.toObject())
    },
    async batch(statements, tally) {
      const session = driver.session({ database })
      // Starting them all before awaiting any is its fastest way.
      const results = await session.executeWrite((tx) =>
        Promise.all(statements.map(({ text, parameters }) => tx.run(text, parameters))),
      )
      for (const { records } of results) for (const record of records) tally.add(record.toObject())
      await session.close()
    },
    close: () => driver.close(),
  }
}
