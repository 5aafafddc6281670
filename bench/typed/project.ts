// A generated service: one file of ten different queries for each of many labels.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const queriesInFile = 10

const checkout = fileURLToPath(new URL('../..', import.meta.url))

function schemaOf(labels: number): string {
  const elements = Array.from({ length: labels }, (_, n) => [
    `(:Item${n} => {id :: STRING NOT NULL, name :: STRING NOT NULL, note :: STRING, stock :: INTEGER NOT NULL,
      price :: FLOAT, tags :: LIST<STRING NOT NULL>, added :: ZONED DATETIME NOT NULL})`,
    `(:User)-[:BOUGHT${n} => {amount :: INTEGER NOT NULL}]->(:Item${n})`,
  ]).flat()
  const user = '(:User => {id :: STRING NOT NULL, email :: STRING NOT NULL, born :: DATE})'
  return `// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET {\n  ${[user, ...elements].join(',\n  ')}\n}\n`
}

/** It compiles with the types and without, so that the compiler can be timed on both. */
export function sourceOf(n: number): string {
  const [Item, BOUGHT] = [`Item${n}`, `BOUGHT${n}`]
  return `import type { Driver } from 'cypherwire'

export class ${Item}Store {
  constructor(private readonly db: Driver) {}

  async byId(id: string) {
    const row = await this.db.read('MATCH (i:${Item} {id: $id}) RETURN i', { id }).first()
    return row?.i
  }

  async search(text: string, limit = 20) {
    const rows = await this.db.read(
      \`MATCH (i:${Item}) WHERE toLower(i.name) CONTAINS toLower($text)
       RETURN i.id AS id, i.name AS name, i.note AS note ORDER BY name LIMIT $limit\`,
      { text, limit },
    )
    return rows.map(({ id, name, note }) => ({ id, label: \`\${name} \${note ?? ''}\` }))
  }

  count() {
    return this.db.read('MATCH (i:${Item}) WHERE i.stock > 0 RETURN count(i)').value()
  }

  async buyers(id: string) {
    const rows = await this.db.read(
      \`MATCH (i:${Item} {id: $id}) OPTIONAL MATCH (u:User)-[b:${BOUGHT}]->(i)
       RETURN i.name AS name, collect(u.email) AS emails, sum(b.amount) AS sold\`,
      { id },
    )
    return rows.filter((row) => row.sold !== 0)
  }

  alsoBought(user: string) {
    return this.db.read(
      \`MATCH (me:User {id: $user})-[:${BOUGHT}]->(:${Item})<-[:${BOUGHT}]-(other:User)-[:${BOUGHT}]->(i:${Item})
       WHERE other <> me AND NOT EXISTS { (me)-[:${BOUGHT}]->(i) }
       WITH i, count(DISTINCT other) AS score ORDER BY score DESC LIMIT 10
       RETURN i { .id, .name, .price, score } AS item\`,
      { user },
    )
  }

  async tags() {
    const text = 'MATCH (i:${Item}) UNWIND coalesce(i.tags, []) AS tag RETURN tag, count(*) AS uses, avg(i.price) AS price'
    const uses = new Map<unknown, unknown>()
    for await (const row of this.db.read(text)) uses.set(row.tag, row.uses)
    return uses
  }

  levels() {
    return this.db.read(
      \`MATCH (i:${Item}) RETURN i.id AS id, CASE WHEN i.stock = 0 THEN 'none' WHEN i.stock < 5 THEN 'low' END AS level,
       [(u:User)-[:${BOUGHT}]->(i) | u.born] AS births\`,
    )
  }

  async add(rows: { id: string; name: string; stock: number }[]) {
    await this.db.write(
      \`UNWIND $rows AS row MERGE (i:${Item} {id: row.id})
       SET i.name = row.name, i.stock = row.stock, i.added = datetime()\`,
      { rows },
    )
  }

  buy(user: string, id: string, amount: number) {
    return this.db.write(async (tx) => {
      const left = await tx
        .run('MATCH (i:${Item} {id: $id}) SET i.stock = i.stock - $amount RETURN i.stock AS left', { id, amount })
        .value()
      await tx.run(
        'MATCH (u:User {id: $user}), (i:${Item} {id: $id}) CREATE (u)-[:${BOUGHT} {amount: $amount}]->(i)',
        { user, id, amount },
      )
      return left
    })
  }
}
`
}

export function writeProject(folder: string, files: number): void {
  for (const name of ['src', 'neo4j', 'node_modules']) mkdirSync(join(folder, name))
  symlinkSync(join(checkout, 'packages/cypherwire'), join(folder, 'node_modules/cypherwire'), 'junction')
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    typeRoots: [join(checkout, 'node_modules/@types')],
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }))
  writeFileSync(join(folder, 'neo4j/schema.cypher'), schemaOf(files))
  for (let n = 0; n < files; n++) writeFileSync(join(folder, `src/item${n}.ts`), sourceOf(n))
}
