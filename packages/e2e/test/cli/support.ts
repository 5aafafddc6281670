import { expect, onTestFinished } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'
import { open, primary, type Target, uniqueLabel } from '../support/servers.js'

export const env = { NEO4J_URI: primary.boltUrl, NEO4J_USERNAME: primary.username, NEO4J_PASSWORD: primary.password }

export const containing = (text: string) => expect.stringContaining(text)

/** A label for one test, the command aimed at `target`, and the properties of the nodes that have the label. */
export function setUp(target: Target) {
  const db = open(target)
  const label = uniqueLabel()
  onTestFinished(async () => void (await db.write(`MATCH (n:${label}) DETACH DELETE n`)))
  const wire = ['--url', target.url, ...(target.wire === 'bolt' ? [] : ['--http-api', target.wire])]
  const run = (args: string[], options = {}) => cli([...args, ...wire], { env, ...options })
  const stored = () => db.read(`MATCH (n:${label}) RETURN n ORDER BY n.id`, {}, { lean: true }).values()
  const dropConstraint = async () => {
    const names = await db
      .read('SHOW CONSTRAINTS YIELD name, labelsOrTypes WHERE labelsOrTypes = [$label] RETURN name', { label })
      .values()
    for (const name of names) await db.run(`DROP CONSTRAINT \`${name}\``)
  }
  return { db, label, run, stored, dropConstraint }
}
