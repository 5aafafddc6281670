import type { SettingOverrides } from '@cypherwire/project'
import { type Command, Option } from 'commander'

export type ProjectFlags = SettingOverrides

export function addSchemaOption(command: Command): Command {
  return command.option('--schema <file>', 'the schema file (default: neo4j/schema.cypher)')
}

export function addProjectOptions(command: Command): Command {
  return addSchemaOption(command)
    .option('--out <file>', 'the types file (default: cypherwire-queries.d.ts, among the sources)')
    .addOption(
      new Option('--integers <type>', 'the type of a stored integer (default: auto, which is number | bigint)').choices(
        ['auto', 'number', 'bigint'],
      ),
    )
}
