import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { type ConnectOptions, connect } from 'cypherwire'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { root, temporaryFolder } from '../support/programs.js'
import { environmentOf, primary } from '../support/servers.js'

afterEach(() => vi.unstubAllEnvs())

function open({ boltUrl, username, password }: Neo4jServer, url = boltUrl, options: ConnectOptions = {}) {
  const db = connect(url, { auth: { username, password }, retry: { maxAttempts: 1 }, ...options })
  onTestFinished(() => db.close())
  return db
}

describe('a server of its own', { timeout: 240_000 }, () => {
  let server: Neo4jServer
  beforeAll(async () => {
    server = await startNeo4j({
      tls: { requireClientCertificate: true },
      config: { 'db.lock.acquisition.timeout': '77s' },
    })
  }, 600_000)
  afterAll(() => server?.stop())

  test('takes the settings, and reports nothing outward', async () => {
    const rows = await open(server).run('SHOW SETTINGS YIELD name, value')
    expect(Object.fromEntries(rows.map(({ name, value }) => [name, value]))).toMatchObject({
      'db.lock.acquisition.timeout': '1m17s',
      'dbms.usage_report.enabled': 'false',
      'client.allow_telemetry': 'false',
      'server.bolt.telemetry.enabled': 'false',
    })
  })

  test('serves TLS on both wires, and demands the client certificate on Bolt', async () => {
    const ca = server.certificate
    const secure = server.boltUrl.replace('bolt', 'bolt+s')
    const { clientCertificate } = server
    expect(await open(server, secure, { tls: { ca, clientCertificate } }).run('RETURN 1').value()).toBe(1)
    expect(await open(server, server.httpsUrl, { tls: { ca } }).run('RETURN 1').value()).toBe(1)
    await expect(open(server, secure, { tls: { ca } }).verify()).rejects.toMatchObject({ name: 'ConnectionError' })
  })

  test('keeps its ports and data through a restart', async () => {
    const started = "CALL dbms.queryJmx('java.lang:type=Runtime') YIELD attributes RETURN attributes.StartTime.value"
    const before = await open(server).run(started).value()
    await open(server).run('CREATE (:Kept)')
    await server.restart()
    const db = open(server)
    expect(await db.run('MATCH (n:Kept) RETURN count(n)').value()).toBe(1)
    expect(await db.run(started).value()).toBeGreaterThan(before as number)
  })

  test('is wiped through CYPHERWIRE_TEST_URL only when told to', async () => {
    const db = open(server)
    await db.run('CREATE CONSTRAINT `odd name` FOR (n:Kept) REQUIRE n.id IS UNIQUE')
    await db.run('CREATE INDEX FOR (n:Kept) ON (n.other)')
    await db.run('CREATE (:Kept)-[:TO]->()')
    const nodes = () => db.run('MATCH (n) RETURN count(n)').value()
    vi.stubEnv('CYPHERWIRE_TEST_URL', server.boltUrl.replace('//', `//${server.username}:${server.password}@`))
    vi.stubEnv('CYPHERWIRE_TEST_WIPE', undefined)
    const external = await startNeo4j()

    await expect(external.wipe()).rejects.toThrow(/Refusing to wipe/)
    expect(await nodes()).toBeGreaterThan(0)
    await external.wipe({ force: true })
    expect(await nodes()).toBe(0)
    expect(await db.run('SHOW INDEXES YIELD type')).toEqual([{ type: 'LOOKUP' }, { type: 'LOOKUP' }])

    await db.run('CREATE ()')
    await server.wipe()
    expect(await nodes()).toBe(0)
  })

  test('is gone after stop', async () => {
    await Promise.all([server.stop(), server.stop()])
    await expect(fetch(server.httpUrl)).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } })
    await expect(server.restart()).rejects.toThrow('has been stopped')
  })
})

describe('CYPHERWIRE_TEST_URL', () => {
  beforeEach(() => {
    for (const [name, value] of Object.entries(environmentOf(primary))) vi.stubEnv(name, value)
  })

  test('gives that server, which is neither restarted nor stopped', async () => {
    const server = await startNeo4j({ version: '4.4.0' })
    expect(server).toMatchObject({ ...primary, source: 'external' })
    await expect(server.restart()).rejects.toThrow('cannot be restarted')
    await server.stop()
    expect(await open(server).run('RETURN 1').value()).toBe(1)
  })

  test.for(['http://neo4j:secret@localhost', 'bolt://neo4j:secret%@localhost', 'secret'])('refuses %s', async (url) => {
    vi.stubEnv('CYPHERWIRE_TEST_URL', url)
    const error = await startNeo4j().catch((error) => error)
    expect(error.message).toMatch(/must be a Bolt URL/)
    expect(error.message).not.toContain('secret')
  })
})

test.for([
  [{ verison: '5.26.30' }, "Did you mean 'version'?"],
  [{ version: '5' }, ': version: expected a full version'],
  [{ version: '../5.26.30' }, ': version: expected a full version'],
  [{ config: { 'a.b': 'x\nc.d=y' } }, ': config["a.b"]: expected one line'],
  [{ tls: { mutual: true } }, ': tls'],
  [{ launcher: 'podman' }, ': launcher: expected one of "docker"|"jars"'],
  [{ plugins: ['gds'] }, ': plugins[0]: expected "apoc"'],
  [{ plugins: ['apoc'], version: '4.4.44' }, 'plugins needs Neo4j 5 or later'],
] as const)('refuses the options %j', async ([options, message]) => {
  await expect(startNeo4j(options as object)).rejects.toThrow(message)
})

describe('from the jars', { timeout: 240_000 }, () => {
  let folder: string
  let homes: string
  beforeEach(() => {
    folder = temporaryFolder('launch')
    homes = join(folder, 'homes')
    mkdirSync(homes)
    vi.stubEnv('TMPDIR', homes)
    onTestFinished(() => rmSync(folder, { recursive: true }))
  })

  function program(path: string, script: string): void {
    mkdirSync(join(folder, path, '..'), { recursive: true })
    writeFileSync(join(folder, path), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  }

  /** A Java that only says that it started, for the tests of what comes before a server. */
  function stubJava(version: string): void {
    program('java/bin/java', 'echo "INFO Started."; exec /bin/sleep 600')
    writeFileSync(join(folder, 'java/release'), `JAVA_VERSION="${version}"\n`)
    vi.stubEnv('CYPHERWIRE_TEST_JAVA_HOME', join(folder, 'java'))
    vi.stubEnv('NEO4J_CACHE', join(folder, 'cache'))
  }

  function startInChild(then: string) {
    const code = `import { startNeo4j } from '@cypherwire/testing'
      const server = await startNeo4j({ launcher: 'jars' })
      console.log(server.httpUrl)
      ${then}`
    const child = spawn(process.execPath, ['--input-type=module', '--eval', code], {
      cwd: join(root, 'packages/e2e'),
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    onTestFinished(() => void child.kill('SIGKILL'))
    return child
  }

  const expectNothingLeft = () => expect.poll(() => readdirSync(homes), { timeout: 30_000 }).toEqual([])

  test('leaves no server or data behind when its parent is killed', async () => {
    const child = startInChild('setInterval(() => {}, 1000)')
    const url = String(await once(child.stdout, 'data')).trim()
    expect((await fetch(url)).status).toBe(200)
    expect(readdirSync(homes)).toHaveLength(1)
    child.kill('SIGKILL')
    await expectNothingLeft()
    await expect(fetch(url)).rejects.toThrow('fetch failed')
  })

  test("gives the server's reason for a bad setting", async () => {
    await expect(startNeo4j({ launcher: 'jars', config: { 'no.such.setting': 1 } })).rejects.toThrow(
      /exited as it started[\s\S]*no\.such\.setting/,
    )
    await expectNothingLeft()
  })

  test('gives up at its timeout, or at a signal', async () => {
    await expect(startNeo4j({ launcher: 'jars', timeout: 50 })).rejects.toThrow('did not start within 50 ms')
    const signal = AbortSignal.timeout(500)
    await expect(startNeo4j({ launcher: 'jars', signal })).rejects.toMatchObject({ name: 'TimeoutError' })
    await expectNothingLeft()
  })

  test('says which Java to install', async () => {
    stubJava('17.0.1')
    await expect(startNeo4j({ launcher: 'jars', version: '2026.08.1' })).rejects.toMatchObject({
      code: 'Cypherwire.JavaMissing',
      message: expect.stringMatching(
        /needs Java 21 or later, and only Java 17 was found.*Docker.*CYPHERWIRE_TEST_URL/s,
      ),
    })
  })

  function onlyProgramsIn(path: string): void {
    vi.stubEnv('PATH', join(folder, path))
    for (const name of ['MAMBA_EXE', 'CONDA_EXE']) vi.stubEnv(name, undefined)
  }

  test.for([
    ['apt-get', 'Run: sudo apt-get install openjdk-17-jre-headless maven'],
    ['brew', 'Run: brew install openjdk@17 maven'],
    ['nothing', 'Install micromamba, mamba or conda'],
  ])('says how to install Maven on a system with %s', async ([manager, advice]) => {
    stubJava('17.0.1')
    program(`bin/${manager}`, 'exit 1')
    onlyProgramsIn('bin')
    await expect(startNeo4j({ launcher: 'jars' })).rejects.toMatchObject({
      code: 'Cypherwire.MavenMissing',
      message: expect.stringContaining(advice),
    })
  })

  test('gets Maven from conda-forge, into its own cache, and reports each download', async () => {
    stubJava('17.0.1')
    program('maven', `echo "$JAVA_HOME" > '${folder}/java-home'; /bin/mkdir -p target/dependency`)
    program(
      'bin/mamba',
      `echo "$@" > '${folder}/asked'; /bin/mkdir -p prefix/bin; /bin/cp '${folder}/maven' prefix/bin/mvn`,
    )
    onlyProgramsIn('bin')
    const progress: string[] = []
    const server = await startNeo4j({ launcher: 'jars', onProgress: (message) => progress.push(message) })
    await server.stop()

    expect(readFileSync(join(folder, 'asked'), 'utf8')).toMatch(/--override-channels --channel conda-forge .* maven$/m)
    expect(readFileSync(join(folder, 'java-home'), 'utf8').trim()).toBe(join(folder, 'java'))
    expect(readdirSync(join(folder, 'cache'))).toEqual(['5.26.30', 'conda-maven'])
    expect(progress).toContain(`Downloading Maven into ${join(folder, 'cache/conda-maven')}`)
    expect(progress).toContain(`Downloading Neo4j 5.26.30 into ${join(folder, 'cache/5.26.30/lib')}`)
  })

  test('caches nothing of a failed download', async () => {
    stubJava('17.0.1')
    program('bin/mvn', 'mkdir -p target/dependency; echo no such artifact; exit 1')
    vi.stubEnv('PATH', join(folder, 'bin') + delimiter + process.env.PATH)
    await expect(startNeo4j({ launcher: 'jars' })).rejects.toThrow(
      /Maven could not fetch Neo4j 5.26.30:\nno such artifact/,
    )
    expect(readdirSync(join(folder, 'cache/5.26.30'))).toEqual([])
  })

  test('downloads once for two processes, which exit without stop()', async () => {
    stubJava('17.0.1')
    program(
      'bin/mvn',
      `echo run >> '${folder}/runs'; sleep 2; mkdir -p target/dependency; touch target/dependency/a.jar`,
    )
    vi.stubEnv('PATH', join(folder, 'bin') + delimiter + process.env.PATH)
    const exits = await Promise.all([startInChild(''), startInChild('')].map((child) => once(child, 'exit')))
    expect(exits.map(([code]) => code)).toEqual([0, 0])
    expect(readFileSync(join(folder, 'runs'), 'utf8')).toBe('run\n')
    expect(existsSync(join(folder, 'cache/5.26.30/lib/a.jar'))).toBe(true)
    await expectNothingLeft()
  })
})
