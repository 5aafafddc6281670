import * as compat from '@cypherwire/compat'
import * as official from 'neo4j-driver'
import { expect, onTestFinished } from 'vitest'
import { primary, type Server, uniqueLabel } from '../support/servers.js'

export { compat, official }
export type Api = typeof compat

/** Reduces a value to its class names and own fields, which is what a program can see of it. */
export function portrait(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || value instanceof Date) return value
  if (Array.isArray(value)) return value.map(portrait)
  if (value instanceof Error) return failure(value)
  // The official driver keeps these two in fields; their methods are compared instead.
  const fields = Object.entries(value).filter(([key]) => !/^_contains(System)?Updates$/.test(key))
  const kind = Object.getPrototypeOf(value)?.constructor.name
  return { kind, fields: Object.fromEntries(fields.map(([key, field]) => [key, portrait(field)])) }
}

/** Each driver words its own errors, so only a server's message is compared. */
function failure(error) {
  const { name, code, retryable, retriable } = error
  const fromServer = name === 'GQLError' || code?.startsWith('Neo.')
  if (!fromServer) return { name, code, retryable, retriable }
  const { constructor: _, ...fields } = error
  return portrait({ ...fields, cause: error.cause, message: error.message })
}

/** The value of an action, or its error and whether that was thrown or rejected. */
export async function outcome(action: () => unknown) {
  let pending: unknown
  try {
    pending = action()
  } catch (thrown) {
    return { thrown }
  }
  try {
    return { value: await pending }
  } catch (rejected) {
    return { rejected }
  }
}

export function agree(action: (neo4j: Api) => unknown): void {
  const [ours, theirs] = [compat, official as unknown as Api].map((neo4j) => {
    try {
      return portrait(action(neo4j))
    } catch (error) {
      return { thrown: portrait(error) }
    }
  })
  expect(ours).toStrictEqual(theirs)
}

export function openWith(neo4j: Api, url: string, config: compat.Config = {}, server = primary) {
  const driver = neo4j.driver(url, neo4j.auth.basic(server.username, server.password), { ...config })
  onTestFinished(() => driver.close())
  return driver
}

/** A label whose nodes are deleted when the test ends. */
export function scratchLabel(server = primary): string {
  const label = uniqueLabel()
  onTestFinished(async () => {
    const driver = compat.driver(server.boltUrl, compat.auth.basic(server.username, server.password))
    await driver.executeQuery(`MATCH (n:${label}) DETACH DELETE n`).finally(() => driver.close())
  })
  return label
}

interface Stage {
  neo4j: Api
  driver: compat.Driver
  session: compat.Session
}

interface Setting {
  server?: Server
  /** For our driver alone. */
  url?: string
  config?: compat.Config
  session?: compat.SessionConfig
}

/** Plays one scenario through both drivers, requires the same answer, and gives ours. */
export async function compare<T>(scenario: (stage: Stage) => Promise<T>, setting: Setting = {}): Promise<T> {
  const { server = primary } = setting
  const play = async (neo4j: Api, url: string) => {
    const driver = openWith(neo4j, url, setting.config, server)
    const session = driver.session(setting.session)
    return scenario({ neo4j, driver, session }).finally(() => session.close())
  }
  const theirs = await play(official as unknown as Api, server.boltUrl)
  const ours = await play(compat, setting.url ?? server.boltUrl)
  expect(portrait(ours)).toStrictEqual(portrait(theirs))
  return ours
}

/** Counts and deletes, so that the second driver starts from nothing too. */
export async function takeCount(driver, label: string): Promise<number> {
  const { records } = await driver.executeQuery(`MATCH (n:${label}) DELETE n RETURN count(n)`)
  return records[0].get(0).toNumber()
}
