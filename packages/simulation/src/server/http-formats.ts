import { address } from '../world.js'
import type { Failure } from './failure.js'
import type { HttpConnection, HttpRequest } from './http-connection.js'
import type { Parameters, Row } from './statements.js'

/** What a request asks for. */
export interface Work {
  readonly statements: readonly { readonly statement: string; readonly parameters: Parameters }[]
  readonly bookmarks: readonly string[] | undefined
  readonly metadata?: Parameters
}

export interface Ending {
  readonly failure?: Failure | undefined
  readonly bookmark?: string | undefined
  /** Set if the transaction stays open. */
  readonly open?: { readonly id: string; readonly expires: Date } | undefined
}

/** How one of the two APIs spells a request and its reply. One object serves one request. */
export interface Format {
  read(request: HttpRequest): Work
  /** `openedId` is set where the request opens a transaction that outlives it. */
  start(openedId: string | undefined): void
  header(columns: readonly string[]): void
  row(row: Row): void
  footer(): void
  end(ending: Ending): void
}

const json = JSON.stringify

/** The transactional endpoint, in strict Jolt. */
export function transactionalFormat(reply: HttpConnection): Format {
  const line = (event: object): void => reply.write(`${json(event)}\n`)
  const url = (id: string): string => `http://${address}/db/neo4j/tx/${id}`
  return {
    read: ({ body, headers }) => ({
      ...JSON.parse(body),
      bookmarks: headers.bookmarks && JSON.parse(headers.bookmarks),
    }),
    start: (id) => reply.start(id ? 201 : 200, 'application/vnd.neo4j.jolt-v2', id && `location: ${url(id)}\r\n`),
    header: (fields) => line({ header: { fields } }),
    row: (row) => line({ data: row.map((value) => (typeof value === 'string' ? { U: value } : { Z: `${value}` })) }),
    footer: () => line({ summary: {} }),
    end({ failure, bookmark, open }) {
      if (failure) line({ error: { errors: [failure] } })
      const transaction = open && { expires: open.expires.toUTCString() }
      line({ info: { lastBookmarks: bookmark && [bookmark], commit: open && `${url(open.id)}/commit`, transaction } })
    },
  }
}

/** The Query API: as JSON Lines, or as the one document that Neo4j 5.26 sends. */
export function queryFormat(reply: HttpConnection, inLines: boolean): Format {
  const type = `application/vnd.neo4j.query${inLines ? '.v1.2+jsonl' : ''}`
  const line = ($event: string, _body: unknown): void => reply.write(`${json({ $event, _body })}\n`)
  let rows: number | undefined
  return {
    read({ body }) {
      const { statement, parameters, bookmarks, txMetadata } = JSON.parse(body || '{}', untyped)
      return { statements: statement ? [{ statement, parameters }] : [], bookmarks, metadata: txMetadata }
    },
    start: () => reply.start(202, type),
    header(fields) {
      rows = 0
      if (inLines) line('Header', { fields })
      else reply.write(`{"data":{"fields":${json(fields)},"values":[`)
    },
    row(row) {
      const values = row.map((value) => ({
        $type: typeof value === 'string' ? 'String' : 'Integer',
        _value: `${value}`,
      }))
      if (inLines) line('Record', values)
      else reply.write(`${rows ? ',' : ''}${json(values)}`)
      rows = (rows ?? 0) + 1
    },
    footer() {},
    end({ failure, bookmark, open }) {
      if (failure && !reply.hasSentHead) {
        reply.start(400, type)
        rows = undefined
      }
      const summary = { errors: failure && [failure], bookmarks: bookmark && [bookmark], transaction: open }
      if (inLines) line(failure ? 'Error' : 'Summary', summary.errors ?? summary)
      else reply.write(rows === undefined ? json(summary) : `]},${json(summary).slice(1)}`)
    },
  }
}

function untyped(_: string, value: unknown): unknown {
  return typeof value === 'object' && value !== null && '_value' in value ? value._value : value
}
