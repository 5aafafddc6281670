import { checked } from 'cypherwire/internal'
import { fromSnapshot } from 'cypherwire/snapshot'
import * as z from 'zod'
import type { Request } from './request.js'

const text = z.string()
const map = z.record(text, z.unknown())

const request = z.discriminatedUnion('type', [
  z.object({ type: z.literal('statement'), text, parameters: map, commit: z.boolean() }),
  z.object({ type: z.enum(['commit', 'start', 'verify']) }),
  z.object({ type: z.literal('http'), method: text, path: text, body: text }),
])

const error = z.strictObject({
  name: text,
  message: text,
  fields: map,
  get cause() {
    return error.optional()
  },
})

const step = z.strictObject({
  request,
  replies: z.array(z.instanceof(Uint8Array)),
  error: error.optional(),
  stoppedAfter: z.number().min(0).optional(),
})

const target = z.strictObject({
  scope: z.enum(['transaction', 'auto-commit', 'server']),
  mode: z.enum(['read', 'write']).optional(),
  database: text.optional(),
  impersonate: text.optional(),
})

const file = z.strictObject({
  kind: text,
  version: z.literal(1),
  checksum: text.optional(),
  integers: z.enum(['auto', 'bigint']),
  conversations: z.array(z.strictObject({ target, steps: z.array(step), database: text.optional() })),
})

const server = z.object({ address: text, protocol: text, dialect: text })
const summary = z.object({
  counters: map,
  notifications: z.array(map),
  gqlStatuses: z.array(map),
  timings: map,
  server,
  bookmarks: z.array(text),
})

const replyTo: Record<Request['type'], z.ZodType> = {
  statement: z.object({ columns: z.array(text), rows: z.array(z.array(z.unknown())), summary: summary.optional() }),
  commit: z.object({ bookmarks: z.array(text) }),
  start: z.unknown(),
  verify: server,
  http: z.object({ status: z.number(), headers: map }),
}

/** Throws if a replay would stumble on any part of the file, so that it fails at once and not in some later call. */
export function checkRecording(recording: unknown): void {
  const { conversations } = checked(file, recording, 'recording')
  for (const { request, replies } of conversations.flatMap(({ steps }) => steps)) {
    for (const reply of replies) checked(replyTo[request.type], fromSnapshot(reply), `reply to a ${request.type}`)
  }
}
