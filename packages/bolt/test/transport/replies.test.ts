import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readFailure } from '../../src/protocol/messages.js'
import { readStatuses } from '../../src/protocol/statuses.js'
import { readSummary } from '../../src/protocol/summary.js'
import { nextFetchSize } from '../../src/transaction/fetch-size.js'

const position = { line: 1, column: 2, offset: 1 }

test.for([
  ['some', ['01N42', '00000', '03N42']],
  ['no columns', ['01N42', '00001', '03N42']],
  ['none', ['02000', '01N42', '03N42']],
  ['unseen', ['02N42', '01N42', '03N42']],
] as const)("notifications become statuses in GQL's order, with rows: %s", ([rows, codes]) => {
  const notifications = [{ severity: 'INFORMATION' }, { severity: 'WARNING', category: 'HINT', position }]
  const { gqlStatuses } = readStatuses({ notifications }, rows)
  expect(gqlStatuses.map(({ gqlStatus }) => gqlStatus)).toEqual(codes)
  expect(gqlStatuses.find(({ gqlStatus }) => gqlStatus === '01N42')).toMatchObject({
    isNotification: true,
    classification: 'HINT',
    diagnostics: { CURRENT_SCHEMA: '/', _severity: 'WARNING', _position: position },
  })
})

test('statuses with a Neo4j code become notifications', () => {
  const diagnostic_record = { _severity: 'WARNING', _classification: 'HINT', _position: position }
  const statuses = [
    {
      gql_status: '01N01',
      status_description: 'new',
      neo4j_code: 'C',
      title: 'T',
      description: 'old',
      diagnostic_record,
    },
    { gql_status: '00000', status_description: 'done' },
  ]
  expect(readStatuses({ statuses }, 'some').notifications).toEqual([
    { code: 'C', title: 'T', description: 'old', severity: 'WARNING', category: 'HINT', position },
  ])
})

test('a failure keeps its chain of causes', () => {
  const cause = { gql_status: '22012', message: 'inner', diagnostic_record: { _classification: 'CLIENT_ERROR' } }
  expect(readFailure({ neo4j_code: 'C', message: 'outer', gql_status: '22000', cause })).toMatchObject({
    code: 'C',
    cause: { gqlStatus: '22012', diagnostics: { OPERATION_CODE: '0', _classification: 'CLIENT_ERROR' } },
  })
})

test('a confirmed commit gets its summary, whatever else is in the reply', () => {
  const keys = ['stats', 'plan', 'profile', 'statuses', 'notifications', 'type', 'db', 't_last']
  const footers = fc.dictionary(fc.constantFrom(...keys), fc.jsonValue())
  const server = { address: 'db:7687', protocol: 'bolt', dialect: 'neo4j' } as const
  const property = fc.property(footers, (footer) => {
    expect(readSummary({}, { ...(footer as object), bookmark: 'b' }, 'some', server).bookmarks).toEqual(['b'])
  })
  fc.assert(property, { seed: 1 })
})

test.for([
  [{ rows: 1000, bytes: 32_000, milliseconds: 5 }, false, 4000],
  [{ rows: 1000, bytes: 32_000, milliseconds: 900 }, false, 1000],
  [{ rows: 1000, bytes: 32_000, milliseconds: 900 }, true, 131_072],
  [{ rows: 64_000, bytes: 2_048_000, milliseconds: 5 }, false, 131_072],
  [{ rows: 2, bytes: 100_000_000, milliseconds: 5 }, true, 1],
] as const)('after the batch %j, with all: %s, the fetch size is %i', ([batch, all, size]) => {
  expect(nextFetchSize(batch, all)).toBe(size)
})
