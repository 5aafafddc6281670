import { createProgram } from '../../packages/cli/src/program.js'
import { Report } from './report.js'

type Command = ReturnType<typeof createProgram>

/** The commands, their arguments and their flags. As for types, `?` marks what may be left out. */
export function describeCommandLine(): Report {
  const { stdin, stdout, stderr } = process
  const report = new Report()
  const describe = (command: Command, path: string): void => {
    report.add(path, ['command'])
    command.registeredArguments.forEach(({ required, variadic, argChoices }, index) => {
      report.add(`${path}(${index}${required ? '' : '?'})`, argChoices ?? (variadic ? ['value', 'values'] : ['value']))
    })
    for (const { short, long, mandatory, required, optional, argChoices, defaultValue } of command.options) {
      const forms = [...(required || optional ? (argChoices ?? ['value']) : []), ...(required ? [] : ['no value'])]
      for (const flag of [short, long]) if (flag) report.add(`${path}.${flag}${mandatory ? '' : '?'}`, forms)
      if (short && long) report.add(`${path} ${short} means`, [long])
      if (defaultValue !== undefined) report.add(`${path} ${long} default`, [JSON.stringify(defaultValue)])
    }
    for (const child of command.commands) {
      for (const name of [child.name(), ...child.aliases()]) describe(child, `${path} ${name}`)
    }
  }
  describe(createProgram({ stdin, stdout, stderr, env: {}, signal: new AbortController().signal }), 'cypherwire')
  return report
}
