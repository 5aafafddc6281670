import type { Ports } from '../local/ports.js'
import type { Settings } from './api.js'
import type { Plan } from './launch.js'

export interface Placement {
  listenHost: string
  listenPorts: Ports
  /** The loopback ports by which clients reach the server. */
  ports: Ports
  certificateFolder: string
}

export function majorOf(version: string): number {
  return Number.parseInt(version, 10)
}

export function isBefore44(version: string): boolean {
  return /^(3|4\.[0-3])\./.test(version)
}

export function settingsFor(plan: Plan, placement: Placement): Settings {
  const major = majorOf(plan.version)
  const defaults = {
    ...networkSettings(plan, placement),
    ...noReporting(plan.version),
    'dbms.security.auth_enabled': true,
    ...(plan.plugins.includes('apoc') && { 'dbms.security.procedures.unrestricted': 'apoc.*' }),
    // From 2026.02 the neo4j.conf of the official image says so. The jars alone would speak Cypher 5.
    ...(major > 5 && plan.version >= '2026.02' && { 'db.query.default_language': 'CYPHER_25' }),
    [major < 5 ? 'dbms.memory.pagecache.size' : 'server.memory.pagecache.size']: '256m',
    // Each database would otherwise reserve 256 MB of disk.
    ...(major > 3 && { [major < 5 ? 'dbms.tx_log.preallocate' : 'db.tx_log.preallocate']: false }),
    // An older patch release lacks some of the defaults here, but a typo in the caller's settings must be reported.
    [major < 5 ? 'dbms.config.strict_validation' : 'server.config.strict_validation.enabled']:
      Object.keys(plan.config).length > 0,
  }
  return { ...defaults, ...plan.config }
}

function networkSettings({ version, certificates }: Plan, placement: Placement): Settings {
  const major = majorOf(version)
  const root = major < 4 ? 'dbms.connectors' : major < 5 ? 'dbms' : 'server'
  const connectors = major < 5 ? 'dbms.connector' : 'server'
  const settings: Settings = {
    [`${root}.default_listen_address`]: placement.listenHost,
    [`${root}.default_advertised_address`]: '127.0.0.1',
  }
  for (const name of ['bolt', 'http', 'https'] as const) {
    settings[`${connectors}.${name}.enabled`] = name !== 'https' || certificates !== undefined
    settings[`${connectors}.${name}.listen_address`] = `${placement.listenHost}:${placement.listenPorts[name]}`
    settings[`${connectors}.${name}.advertised_address`] = `127.0.0.1:${placement.ports[name]}`
  }
  if (!certificates) return settings

  settings[`${connectors}.bolt.tls_level`] = 'OPTIONAL'
  for (const policy of ['dbms.ssl.policy.bolt', 'dbms.ssl.policy.https']) {
    settings[`${policy}.enabled`] = true
    settings[`${policy}.base_directory`] = placement.certificateFolder
    settings[`${policy}.private_key`] = 'private.key'
    settings[`${policy}.public_certificate`] = 'public.crt'
    settings[`${policy}.client_auth`] = 'NONE'
  }
  // Bolt alone: the HTTPS connector, asked for the same, turns down even a certificate in its trusted folder.
  if (certificates.client) settings['dbms.ssl.policy.bolt.client_auth'] = 'REQUIRE'
  return settings
}

function noReporting(version: string): Settings {
  const major = majorOf(version)
  if (major < 4) return { 'dbms.udc.enabled': false }
  if (isBefore44(version)) return {}
  if (major < 5) return { 'clients.allow_telemetry': false }
  const settings = {
    'dbms.usage_report.enabled': false,
    'client.allow_telemetry': false,
    'server.bolt.telemetry.enabled': false,
  }
  if (major === 5) return settings
  // Calendar versions announce themselves on the local network unless told not to.
  return { ...settings, 'server.fleet_discovery.enabled': false, 'dbms.fleet_manager.enabled': false }
}
