import { isBookkeepingLabel } from '@cypherwire/core/internal'
import type { Schema } from '../api.js'

/** The schema as people are shown it: without the driver's own nodes, and the relationships between them. */
export function withoutBookkeeping(schema: Schema): Schema {
  return {
    ...schema,
    nodes: schema.nodes.filter(({ label }) => !isBookkeepingLabel(label)),
    relationships: schema.relationships.flatMap((relationship) => {
      const ends = relationship.ends.filter(({ from, to }) => !isBookkeepingLabel(from) && !isBookkeepingLabel(to))
      return ends.length === 0 && relationship.ends.length > 0 ? [] : { ...relationship, ends }
    }),
  }
}
