import { connect } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { createCertificates } from '../../../testing/src/neo4j/certificates.js'
import { Cluster, reader, writer } from './cluster.js'

test("the URL's TLS rules hold for every member, and not only for the seed", async () => {
  const [trusted, stranger] = await Promise.all([createCertificates(false), createCertificates(false)])
  const cluster = await Cluster.start(
    { routers: ['router'], readers: ['r1'], writers: ['w1'] },
    { all: { tls: trusted.server }, w1: { tls: stranger.server } },
  )
  const { address } = cluster.member('router')
  const checking = connect(`neo4j+s://${address}`, { tls: { ca: trusted.server.cert } })
  const trusting = connect(`neo4j+ssc://${address}`)
  onTestFinished(() => checking.close())
  onTestFinished(() => trusting.close())

  expect(await reader(checking)).toBe('r1')
  await expect(writer(checking)).rejects.toMatchObject({
    code: 'Cypherwire.NoWriter',
    retryable: false,
    cause: { errors: [{ code: 'Cypherwire.TlsFailed' }] },
  })
  expect(cluster.member('w1').received).toEqual([])
  expect(await writer(trusting)).toBe('w1')
})
