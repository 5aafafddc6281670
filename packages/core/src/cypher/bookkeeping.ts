/** Whether nodes with this label are the driver's own records: `once` keys, and the history and lock of migrations. */
export function isBookkeepingLabel(label: string | null): boolean {
  return label !== null && /^(?:CypherwireOnce$|__Cypherwire|__Neo4jMigration)/.test(label)
}
