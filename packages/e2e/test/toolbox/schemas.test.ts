import { DateTime, LocalDate, Node, Path, Relationship, Uuid, ValidationError, Vector } from 'cypherwire'
import { toGraph, toNodeLink } from 'cypherwire/graph'
import * as cz from 'cypherwire/zod'
import { describe, expect, it, onTestFinished } from 'vitest'
import { z } from 'zod'
import { open, primaryTargets } from '../support/servers.js'

const create =
  "CREATE p = (a:Person {name: 'Ada', born: 1815})-[r:KNOWS {since: date('1833-06-05')}]->(b:Person {name: 'Charles'})"

describe.each(primaryTargets)('$name', (target) => {
  function scratch() {
    const tx = open(target).begin()
    onTestFinished(() => tx.rollback())
    return tx
  }

  describe('cypherwire/zod', () => {
    const Person = cz.node({ name: z.string().toUpperCase() }, { labels: ['Person'] })
    const Knows = cz.relationship(z.object({ since: cz.localDate() }), { type: 'KNOWS' })

    it('checks and converts the properties of nodes, relationships and paths', async () => {
      const result = scratch().run(`${create} RETURN a, r, p, a AS plain`)
      const Row = z.object({ a: Person, r: Knows, p: cz.path({ node: Person, relationship: Knows }), plain: cz.node() })
      const { a, r, p, plain } = await result.as(Row).single()
      expect(a).toStrictEqual(new Node(plain.elementId, ['Person'], { name: 'ADA' }, plain.id))
      expect(plain.properties).toEqual({ name: 'Ada', born: 1815 })
      expect([r instanceof Relationship, p instanceof Path]).toEqual([true, true])
      expect([r.startNodeElementId, r.properties]).toEqual([a.elementId, { since: new LocalDate(1833, 6, 5) }])
      expect([p.end.properties.name, p.relationships]).toEqual(['CHARLES', [r]])
    })

    it.each([
      ['a', cz.node({ born: z.string() }), ['properties', 'born'], 'expected string'],
      ['a', cz.node(undefined, { labels: ['Robot'] }), ['labels'], 'label Robot'],
      ['r', cz.relationship(undefined, { type: 'LIKES' }), ['type'], 'LIKES'],
      ['p', cz.path({ node: cz.node({ born: z.number() }) }), ['nodes', 1, 'properties', 'born'], 'expected number'],
      ['null', Person, [], 'Expected a node'],
      ['properties(a)', Person, [], 'Expected a node'],
      ["datetime('+300000-01-01T00:00Z')", cz.jsDate(), [], 'can only hold'],
    ])('says where %s does not fit', async (expression, schema, path, message) => {
      const error = await scratch()
        .run(`${create} RETURN ${expression} AS x`)
        .as(z.object({ x: schema }))
        .catch((error) => error)
      expect(error).toBeInstanceOf(ValidationError)
      expect(error.issues).toMatchObject([{ path: ['x', ...path], message: expect.stringContaining(message) }])
    })

    it('has a schema that takes each type, and no other', async () => {
      const row = await open(target)
        .run(`RETURN date() AS localDate, localtime() AS localTime, time() AS offsetTime, localdatetime() AS localDateTime,
          datetime() AS dateTime, duration('P1D') AS duration, point({x: 1, y: 2}) AS point, 1 AS bigInteger`)
        .single()
      // Only newer servers have these two.
      const values = { ...row, vector: new Vector(Int8Array.of(1)), uuid: Uuid.fromBytes(new Uint8Array(16)) }
      const schemas = { ...cz }
      for (const name of Object.keys(values)) {
        expect(Object.keys(values).filter((key) => schemas[name]().safeParse(values[key]).success)).toEqual([name])
      }
      expect(cz.jsDate().parse(new DateTime(1, 5e8, 'Europe/Oslo'))).toEqual(new Date(1500))
      expect(cz.bigInteger().parse(1)).toBe(1n)
    })
  })

  describe('cypherwire/graph', () => {
    it('gathers each node and relationship once, from any depth', async () => {
      const graph = await toGraph(
        scratch().run(`${create} WITH a, b, p UNWIND [1, 2] AS n RETURN {deep: [[b]]} AS m, p, a, date() AS d`),
      )
      const [charles, ada] = graph.nodes
      expect(graph.nodes.map((node) => node.properties.name)).toEqual(['Charles', 'Ada'])
      expect(toNodeLink(graph)).toMatchObject({
        nodes: [{ id: charles.elementId, labels: ['Person'] }, { id: ada.elementId }],
        links: [{ source: ada.elementId, target: charles.elementId, type: 'KNOWS' }],
      })
      expect(graph.dangling).toEqual([])
    })

    it('sets a relationship aside when an end is missing', async () => {
      const graph = await toGraph(await scratch().run(`${create} RETURN a, r`))
      expect([graph.nodes.length, graph.relationships.length, graph.dangling.length]).toEqual([1, 0, 1])
      await expect(toGraph({})).rejects.toThrow('takes a result')
    })
  })
})
