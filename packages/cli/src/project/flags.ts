import { type Command, Option } from 'commander'

export const integerSettings = ['auto', 'number', 'bigint'] as const
export type IntegerSetting = (typeof integerSettings)[number]

export interface ProjectFlags {
  schema?: string
  out?: string
  integers?: IntegerSetting
}

export function addSchemaOption(command: Command): Command {
  return command.option('--schema <file>', 'the schema file (default: neo4j/schema.cypher)')
}

export function addProjectOptions(command: Command): Command {
  return addSchemaOption(command)
    .option('--out <file>', 'the types file (default: cypherwire-queries.d.ts, among the sources)')
    .addOption(
      new Option('--integers <type>', 'the type of a stored integer (default: auto, which is number | bigint)').choices(
        integerSettings,
      ),
    )
}
