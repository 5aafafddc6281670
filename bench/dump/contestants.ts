import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Neo4jServer } from '@cypherwire/testing'
import type { Driver } from 'cypherwire'

export interface Contestant {
  readonly name: string
  /** Each gives the peak memory of its process in MB, if it has one. */
  out(): Promise<number | undefined>
  back(): Promise<number | undefined>
}

const command = fileURLToPath(new URL('../../packages/cli/dist/main.js', import.meta.url))
const reportMemory = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))'

export function cypherwire(server: Neo4jServer, folder: string): Contestant {
  const env = { NEO4J_URI: server.boltUrl, NEO4J_USERNAME: server.username, NEO4J_PASSWORD: server.password }
  const run = async (...words: string[]): Promise<number> => {
    const args = ['--import', reportMemory, command, ...words, join(folder, 'graph.dump')]
    return Number((await promisify(execFile)(process.execPath, args, { env })).stdout) / 1024
  }
  return { name: 'Cypherwire', out: () => run('dump'), back: () => run('restore', '--add') }
}

/** Its JSON import runs Cypher, and is slower than both. The CSV import is not made to remove its helper properties. */
export function apocFormats(db: Driver): Contestant[] {
  const run = (statement: string) => (): Promise<undefined> => db.run(statement).then(() => undefined)
  return [
    {
      name: 'APOC, CSV',
      out: run("CALL apoc.export.csv.all('graph.csv', {bulkImport: true})"),
      back: run(`CALL apoc.import.csv([{fileName: 'graph.nodes.Person.csv', labels: []}],
        [{fileName: 'graph.relationships.KNOWS.csv'}], {batchSize: 10000})`),
    },
    {
      name: 'APOC, GraphML',
      out: run("CALL apoc.export.graphml.all('graph.graphml', {useTypes: true})"),
      back: run("CALL apoc.import.graphml('graph.graphml', {readLabels: true, batchSize: 10000})"),
    },
  ]
}
