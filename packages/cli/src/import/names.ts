/** What is left of a name when case, spaces, `_` and `-` do not count. */
export function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, '')
}

/** The names that are `wanted` exactly, or else loosely. */
export function fitting(wanted: string, names: readonly string[]): string[] {
  return names.includes(wanted) ? [wanted] : names.filter((name) => name && looseName(name) === looseName(wanted))
}
