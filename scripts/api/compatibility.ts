import type { Report, Reports } from './report.js'

/**
 * What may break a program written against `released`. A line with `-` is a released fact that no longer holds, and
 * one with `+` is something new that such a program would have to supply or to handle.
 *
 * `accepted` holds such lines that are known to be harmless. There, `+ core Driver.*` stands for any new member, and
 * `~ compat Name` for any change to what starts with `Name`.
 */
export function incompatibilities(released: Reports, current: Reports, accepted: readonly string[]): string[] {
  const prefixes = accepted.filter((line) => line.startsWith('~ ')).map((line) => line.slice(1))
  const isAccepted = (line: string) =>
    prefixes.some((prefix) => line.startsWith(prefix, 1)) ||
    accepted.includes(line) ||
    accepted.includes(line.replace(/^(\+ .*\.)[^.()]+ is required$/, '$1*'))
  return [...released]
    .flatMap(([entry, before]) => {
      const after = current.get(entry)
      if (!after) return [`- ${entry}`]
      return [
        ...removals(before, after).map((fact) => `- ${entry} ${fact}`),
        ...demands(before, after).map((fact) => `+ ${entry} ${fact}`),
      ]
    })
    .filter((line) => !isAccepted(line))
}

function removals(before: Report, after: Report): string[] {
  return [...before].flatMap(([path, alternatives]) => {
    // A parameter or a flag may become optional.
    const now = after.get(path) ?? after.get(path.replace(/(\(\d+)\)$/, '$1?)').replace(/\.--?[\w-]+$/, '$&?'))
    return [...alternatives].filter((type) => !now?.has(type)).map((type) => `${path}: ${type}`)
  })
}

function demands(before: Report, after: Report): string[] {
  return [...after].flatMap(([path, alternatives]) => {
    const released = before.get(path)
    if (released) {
      const mayWiden = isSuppliedByCaller(path) || /^export |\?$|\d\??>$| extends$/.test(path)
      return mayWiden ? [] : [...alternatives].filter((type) => !released.has(type)).map((type) => `${path}: ${type}`)
    }
    const [, owner = '', required = ''] = /^(.+?)(\.[^.?()]+|\(\d+\)|<\d+>)$/.exec(path) ?? []
    // A callback may ignore what it is given.
    if (/\)$/.test(path) && !isSuppliedByCaller(path)) return []
    // Users extend and construct a class, but do not write its members.
    const isClassMember = required.startsWith('.') && before.get(owner.replace(/^typeof /, ''))?.has('class')
    return !isClassMember && (before.has(owner) || before.has(`${owner}()`)) ? [`${path} is required`] : []
  })
}

/** A function's parameter is. The parameter of a callback that it takes is not. */
function isSuppliedByCaller(path: string): boolean {
  return /\d\??\)$/.test(path) && (path.match(/\d\??\)/g) ?? []).length % 2 === 1
}
