import { expect, test, vi } from 'vitest'
import { driverOptions, sessionOptions } from '../src/bridge/options.js'
import { securedScheme } from '../src/bridge/tls.js'
import neo4j from '../src/index.js'
import { createLog } from '../src/logging.js'

test('settings take their native names, from numbers or from text', () => {
  const config = {
    maxConnectionPoolSize: '7',
    maxConnectionLifetime: -1,
    connectionAcquisitionTimeout: 1500.5,
    connectionLivenessCheckTimeout: 0,
    connectionTimeout: 0,
    fetchSize: -1,
    userAgent: 'app/1',
  }
  expect(driverOptions(undefined, config)).toMatchObject({
    auth: { scheme: 'none' },
    pool: { maxSize: 7, maxLifetime: Infinity, acquireTimeout: 1500, livenessCheckAfter: 0 },
    connectTimeout: 1500,
    fetchSize: Infinity,
    userAgent: 'app/1',
  })
})

test('a session takes nulls, empty names and nested bookmarks', () => {
  const config = { database: '', impersonatedUser: 'ada', auth: null, bookmarks: [null, ['a'], 'a', 'b'] }
  expect(sessionOptions(config)).toEqual({ impersonate: 'ada', bookmarks: ['a', 'b'] })
})

test.each([
  ['bolt', {}, 'bolt'],
  ['bolt', { encrypted: 'ENCRYPTION_OFF', trust: 'TRUST_ALL_CERTIFICATES' }, 'bolt'],
  ['neo4j', { encrypted: true }, 'neo4j+s'],
  ['bolt', { encrypted: true, trust: 'TRUST_ALL_CERTIFICATES' }, 'bolt+ssc'],
  ['http', { encrypted: false }, 'http'],
  ['https', {}, 'https'],
])('%s with %j connects as %s', (scheme, config, expected) => {
  expect(securedScheme(scheme, config)).toBe(expected)
})

test.each([
  ['bolt://localhost', { encrypted: 'yes' }, 'encrypted must be'],
  ['bolt://localhost', { encrypted: true, trust: 'TRUST_ME' }, 'trust must be'],
  ['bolt://localhost', { encrypted: true, trust: 'TRUST_CUSTOM_CA_SIGNED_CERTIFICATES' }, 'trustedCertificates'],
  ['bolt+s://localhost', { clientCertificate: { certfile: 'c' } }, 'a certfile and a keyfile'],
  ['http://localhost', { encrypted: true }, 'already settles encryption'],
  ['bolt://localhost', { connectionLivenessCheckTimeout: -1 }, 'must be 0 or more'],
  ['bolt://localhost', { logging: { level: 'loud', logger() {} } }, 'logging.level'],
  ['bolt://localhost', { notificationFilter: { disabledCategories: [], disabledClassifications: [] } }, 'not both'],
  ['blot://localhost', {}, 'Unknown scheme: blot'],
])('%s with %j is refused', (url, config, message) => {
  expect(() => neo4j.driver(url, undefined, config)).toThrow(message)
})

test('a logger gets its own level and those above it', () => {
  const logger = vi.fn()
  const log = createLog({ level: 'warn', logger })
  for (const level of ['debug', 'info', 'warn', 'error']) log(level, 'text')
  expect(logger.mock.calls.map(([level]) => level)).toEqual(['warn', 'error'])
})
