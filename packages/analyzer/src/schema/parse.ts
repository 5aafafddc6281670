import { nearestName } from '@cypherwire/core/internal'
import type { Field, FunctionSignature, NodeSchema, ProcedureSignature, RelationshipSchema, Schema } from '../api.js'
import { parse } from '../syntax/parser.js'
import { child, children, descendants, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import { toPublic } from '../types/convert.js'
import { typeFromSyntax } from '../types/notation.js'
import * as T from '../types/type.js'
import { formatVersion, storedType } from './format.js'

/** A schema file that cannot be read. The message does not repeat the position. */
export class SchemaFileError extends Error {
  declare readonly name: 'SchemaFileError'
  /** Counted from 1. */
  readonly line: number
  /** Counted from 1, in UTF-16 code units. */
  readonly column: number

  constructor(message: string, line: number, column: number) {
    super(message)
    this.line = line
    this.column = column
  }

  /** Goes by the name, so that it holds between the copies that `import` and `require` load. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Partial<Error> | null | undefined)?.name === 'SchemaFileError'
  }
}
Object.defineProperty(SchemaFileError.prototype, 'name', { value: 'SchemaFileError', writable: true })

type Fail = (message: string, offset: number) => never

/**
 * Reads the text of a schema file.
 * @throws {SchemaFileError} if it is damaged, or of a later version.
 */
export function parseSchema(file: string): Schema {
  const text = file.replace(/^\uFEFF/, '')
  const fail: Fail = (message, offset) => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/)
    throw new SchemaFileError(message, lines.length, (lines.at(-1) as string).length + 1)
  }
  checkVersion(text, fail)

  const procedures: ProcedureSignature[] = []
  const functions: FunctionSignature[] = []
  const server: { neo4jVersion?: string } = {}
  // Signatures are read one by one, and blanked so that the rest keeps its offsets.
  const graphType = text.replace(/^([^\S\r\n]*\/\/[^\S\r\n]*@([\w-]+))(.*)/gm, (line, lead, tag, signature, offset) => {
    const failHere: Fail = (message, within) => fail(message, offset + lead.length + within)
    if (tag === 'procedure' || tag === 'writing-procedure') {
      procedures.push(readProcedure(parseOrFail(signature, 'procedureText', failHere), tag !== 'procedure'))
    } else if (tag === 'function' || tag === 'aggregating-function') {
      functions.push(readFunction(parseOrFail(signature, 'functionText', failHere), tag !== 'function'))
    } else if (tag === 'neo4j') {
      server.neo4jVersion =
        /^\s+(\d+(?:\.\d+)*)\s*$/.exec(signature)?.[1] ?? failHere('Expected a version, such as 4.4.', 0)
    }
    return ' '.repeat(line.length)
  })
  const elements = descendants(parseOrFail(graphType, 'schemaText', fail), 'graphTypeElement')
  return { ...server, ...readElements(elements, graphType, fail), procedures, functions }
}

function checkVersion(text: string, fail: Fail): void {
  if (text.includes('\0')) fail('The schema file is not UTF-8 text. If it is UTF-16, save it again as UTF-8.', 0)
  const header = /^[^\S\r\n]*\/\/[^\S\r\n]*cypherwire\sschema,?[^\S\r\n]*version[^\S\r\n]+(\d+)[^\S\r\n]*$/im.exec(text)
  if (!header) fail(`A schema file begins with the line "// cypherwire schema, version ${formatVersion}".`, 0)
  if (Number(header[1]) !== formatVersion) {
    fail(`The schema file has version ${header[1]}, and this release reads version ${formatVersion}.`, header.index)
  }
}

function parseOrFail(text: string, rule: Parameters<typeof parse>[1], fail: Fail): Tree {
  const tree = parse(text, rule)
  return 'code' in tree ? fail(tree.message + suggestion(tree.nearest), tree.start) : tree
}

const suggestion = (name: string | undefined): string => (name ? ` Did you mean ${name}?` : '')
const labelIn = (tree: Tree): string => nameOf(descendants(tree, 'symbolicNameString')[0] as Tree)

function readElements(elements: Tree[], text: string, fail: Fail): Pick<Schema, 'nodes' | 'relationships'> {
  const specifications = elements.map((element, index) => ({
    tree: subtrees(element)[0] as Tree,
    counts: readCounts(text.slice(elements[index - 1]?.end ?? 0, element.start)),
  }))
  const nodes = new Map<string, NodeSchema>()
  const aliases = new Map<string, string>()
  for (const { tree, counts } of specifications.filter(({ tree }) => tree.type === 'nodeTypeSpecification')) {
    const label = labelIn(required(tree, 'identifyingLabel'))
    if (nodes.has(label)) fail(`The label ${JSON.stringify(label)} is listed twice.`, tree.start)
    const implied = child(tree, 'impliedLabelSet')
    const implies = implied ? descendants(implied, 'symbolicNameString').map(nameOf) : []
    nodes.set(label, { label: label || null, implies, properties: readProperties(tree, fail), ...counts })
    const alias = child(tree, 'variable')
    if (alias) aliases.set(nameOf(alias), label)
  }

  const readEnd = (reference: Tree): string | null => {
    const inner = subtrees(reference)[0] as Tree
    const [label, alias] = [child(inner, 'labelType'), child(inner, 'variable')]
    if (label || !alias) return label ? labelIn(label) || null : null
    const name = nameOf(alias)
    const unknown = `No node is named ${JSON.stringify(name)}.${suggestion(nearestName(name, aliases.keys()))}`
    return aliases.get(name) ?? fail(`${unknown} A label needs a colon before it.`, alias.start)
  }
  const relationships = new Map<string, RelationshipSchema>()
  for (const { tree, counts } of specifications.filter(({ tree }) => tree.type === 'edgeTypeSpecification')) {
    const arc = required(tree, 'arcTypePointingRight')
    const type = labelIn(required(arc, 'identifyingRelationship'))
    const [from = null, to = null] = children(tree, 'nodeTypeReference').map(readEnd)
    const earlier = relationships.get(type)
    const properties = readProperties(arc, fail)
    if (earlier?.properties.length && properties.length > 0) {
      fail(`The properties of ${JSON.stringify(type)} are listed twice. One list holds for all of its ends.`, arc.start)
    }
    relationships.set(type, {
      ...counts,
      ...earlier,
      type,
      ends: [...(earlier?.ends ?? []), { from, to }],
      properties: [...(earlier?.properties ?? []), ...properties],
    })
  }
  return { nodes: [...nodes.values()], relationships: [...relationships.values()] }
}

function readCounts(comments: string): { count?: number; sampled?: number } {
  const [, count, sampled] =
    /\/\/ (\d+) (?:node|relationship)[a-z ]*(?:, (\d+) sampled)?/.exec(comments.replaceAll('\u00a0', ' ')) ?? []
  return { ...(count && { count: Number(count) }), ...(sampled && { sampled: Number(sampled) }) }
}

function readProperties(owner: Tree, fail: Fail): Field[] {
  const seen = new Set<string>()
  return children(child(owner, 'propertyTypeList'), 'propertyType').map((property) => {
    const name = nameOf(required(property, 'propertyKeyName'))
    if (seen.has(name)) fail(`The property ${JSON.stringify(name)} is listed twice.`, property.start)
    seen.add(name)
    const syntax = required(property, 'type')
    const type = typeFromSyntax(syntax)
    const element = type.element ?? T.nothing
    const isUnstorable = (part: T.Type, kinds: number): boolean => T.can(part, kinds) && !T.can(part, T.UNKNOWN)
    if (isUnstorable(type, T.MAP | T.ENTITY | T.PATH) || isUnstorable(element, T.MAP | T.ENTITY | T.PATH | T.LIST)) {
      fail('A property cannot hold a map, a node, a relationship, a path or a list of lists.', syntax.start)
    }
    const isKey = has(child(property, 'propertyTypeInlineConstraint'), 'KEY')
    return { name, type: toPublic(storedType(type)), optional: T.can(type, T.NULL) && !isKey }
  })
}

function readFields(signature: Tree | undefined): Field[] {
  return (signature ? subtrees(signature) : []).map((field) => {
    const type = child(field, 'type')
    const name = nameOf(required(field, 'symbolicNameString'))
    return { name, type: toPublic(type ? typeFromSyntax(type) : T.anything), optional: has(field, 'EQ') }
  })
}

function readProcedure(tree: Tree, writes: boolean): ProcedureSignature {
  return {
    name: nameOf(required(tree, 'procedureName')),
    arguments: readFields(child(tree, 'localInputFieldsSignature')),
    columns: readFields(child(tree, 'localOutputFieldsSignature')),
    writes,
  }
}

function readFunction(tree: Tree, aggregating: boolean): FunctionSignature {
  return {
    name: nameOf(required(tree, 'functionName')),
    arguments: readFields(child(tree, 'localInputFieldsSignature')),
    returns: toPublic(typeFromSyntax(required(tree, 'type'))),
    aggregating,
  }
}
