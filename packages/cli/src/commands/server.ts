import { type Command, Option } from 'commander'
import { pair } from '../arguments.js'
import { print, say, type Terminal, untilInterrupted } from '../terminal.js'

interface Flags {
  arcadedb?: boolean
  apoc?: boolean
  config?: [string, string][]
}

export function addServer(program: Command, terminal: Terminal): void {
  program
    .command('server')
    .description('run a throwaway Neo4j or ArcadeDB on loopback until Ctrl-C, and print its address and login')
    .argument('[version]', 'a full Community version from 3.5 on, such as 5.26.30')
    .option('--arcadedb', 'run ArcadeDB; the version is then one of arcadedb-jvm on PyPI')
    .addOption(new Option('--apoc', 'add APOC core to Neo4j').conflicts('arcadedb'))
    .option('--config <name=value>', 'a line of neo4j.conf, or a setting of ArcadeDB; repeatable', pair)
    .action(async (version: string | undefined, flags: Flags) => {
      // Loaded here, so that the other commands start without it.
      const { startArcadeDB, startNeo4j } = await import('@cypherwire/testing')
      const product = flags.arcadedb ? 'ArcadeDB' : 'Neo4j'
      say(terminal, `Starting ${product}.`)
      const server = await (flags.arcadedb ? startArcadeDB : startNeo4j)({
        version,
        config: flags.config && Object.fromEntries(flags.config),
        ...(flags.apoc && { plugins: ['apoc'] }),
        signal: terminal.signal,
        onProgress: (message) => say(terminal, message),
      })
      try {
        // Another server's password is not ours to show.
        const login =
          'source' in server && server.source === 'external'
            ? ''
            : `NEO4J_USERNAME=${server.username}\nNEO4J_PASSWORD=${server.password}\n`
        await print(terminal, `NEO4J_URI=${server.boltUrl}\n${login}`)
        // npx passes no signal on, so the id that a shell knows is not the one to kill.
        const stop = `Ctrl-C stops it, and so does: kill ${process.pid}`
        say(terminal, `${product} ${server.version} is up, with HTTP at ${server.httpUrl}. ${stop}`)
        await untilInterrupted(terminal)
      } finally {
        await server.stop()
      }
    })
}
