import progressBars from 'cli-progress'
import type { Command } from 'commander'
import { UsageError } from 'cypherwire'
import type { CopyOptions, DumpProgress, DumpResult } from 'cypherwire/dump'
import { addConnectionOptions, type ConnectionFlags, withConnection } from '../connection.js'
import { say, type Terminal } from '../terminal.js'

type DumpFlags = ConnectionFlags & Pick<CopyOptions, 'query' | 'allowChanges'>
type RestoreFlags = ConnectionFlags & Pick<CopyOptions, 'add' | 'skipUnsupported'>

interface CopyFlags extends DumpFlags, RestoreFlags {
  to: string
  toUser?: string
  toPasswordFile?: string
  toDatabase?: string
  toCa?: string
}

export function addDump(program: Command, terminal: Terminal): void {
  const command = (name: string, description: string): Command =>
    addConnectionOptions(program.command(name).description(description))

  addDumpOptions(command('dump', 'write the whole graph, with its indexes and constraints, to a file'))
    .argument('<file>')
    .action((file: string, flags: DumpFlags) => {
      const { query, allowChanges } = flags
      return report('Dumped', terminal, ({ dump }, options) =>
        withConnection(flags, terminal, ({ db }) => dump(db, file, { ...options, query, allowChanges })),
      )
    })

  addRestoreOptions(command('restore', "load a dump, GraphML, or APOC's JSON or CSV export; run it again to resume"))
    .argument('<file>')
    .action((file: string, flags: RestoreFlags) => {
      const { add, skipUnsupported } = flags
      return report('Restored', terminal, ({ restore }, options) =>
        withConnection(flags, terminal, ({ db }) => restore(db, file, { ...options, add, skipUnsupported })),
      )
    })

  addRestoreOptions(addDumpOptions(command('copy', 'dump this database, and restore it into another')))
    .requiredOption('--to <url>', 'the server to copy to')
    .option('--to-user <name>', 'default: NEO4J_TO_USERNAME, or neo4j')
    .option('--to-password-file <file>', 'default: NEO4J_TO_PASSWORD')
    .option('--to-database <name>', "default: that user's home database")
    .option('--to-ca <file>', 'trust this PEM certificate there')
    .action((flags: CopyFlags) => {
      const { query, allowChanges, add, skipUnsupported } = flags
      const { to: url, toUser: user, toPasswordFile: passwordFile, toDatabase: database, toCa: ca } = flags
      // The source's login is never sent to the other server.
      const env = { NEO4J_USERNAME: terminal.env.NEO4J_TO_USERNAME, NEO4J_PASSWORD: terminal.env.NEO4J_TO_PASSWORD }
      if ((user ?? env.NEO4J_USERNAME) && !passwordFile && !env.NEO4J_PASSWORD) {
        throw new UsageError('The user of --to has no password: set NEO4J_TO_PASSWORD, or use --to-password-file')
      }
      return report('Copied', terminal, ({ copy }, options) =>
        withConnection(flags, terminal, (source) =>
          withConnection({ url, user, passwordFile, database, ca }, { ...terminal, env }, (target) =>
            copy(source.db, target.db, { ...options, query, allowChanges, add, skipUnsupported }),
          ),
        ),
      )
    })
}

function addDumpOptions(command: Command): Command {
  return command
    .option('--query <cypher>', 'take only the nodes, relationships and paths that this returns')
    .option('--allow-changes', 'accept that the database changes meanwhile')
}

function addRestoreOptions(command: Command): Command {
  return command
    .option('--add', 'accept a database that has data')
    .option('--skip-unsupported', 'leave out indexes and constraints that the server cannot have')
}

async function report(
  verb: string,
  terminal: Terminal,
  work: (
    functions: typeof import('cypherwire/dump'),
    options: Pick<CopyOptions, 'signal' | 'onProgress'>,
  ) => Promise<DumpResult>,
): Promise<void> {
  const bar = new progressBars.SingleBar({
    stream: terminal.stderr,
    format: '{stage}: {value}{of}',
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    clearOnComplete: true,
  })
  const onProgress = ({ stage, done, total }: DumpProgress): void => {
    const payload = { stage, of: total === undefined ? '' : ` of ${total}` }
    if (bar.isActive) bar.update(done, payload)
    else bar.start(Number.POSITIVE_INFINITY, done, payload)
  }
  const result = await work(await import('cypherwire/dump'), { signal: terminal.signal, onProgress }).finally(() =>
    bar.stop(),
  )
  for (const warning of result.warnings) say(terminal, `warning: ${warning}`)
  const { nodes, relationships, indexes, constraints } = result
  say(
    terminal,
    `${verb}. Nodes: ${nodes}, relationships: ${relationships}, indexes: ${indexes}, constraints: ${constraints}`,
  )
}
