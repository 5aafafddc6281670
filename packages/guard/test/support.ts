import { parseSchema } from '@cypherwire/analyzer'

/** A view in which nothing is hidden. */
export function viewOf(elements: string, indexes = []) {
  const schema = parseSchema(`// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET { ${elements} }`)
  const keys = ({ properties }) => properties.map(({ name }) => name)
  return {
    schema,
    indexes,
    ownTypes: [],
    hidden: { names: { node: new Set(), relationship: new Set() }, properties: [] },
    names: {
      node: new Map(schema.nodes.map((node) => [node.label, keys(node)])),
      relationship: new Map(schema.relationships.map((it) => [it.type, keys(it)])),
    },
  }
}
