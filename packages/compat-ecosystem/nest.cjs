require('reflect-metadata')
const { NestFactory } = require('@nestjs/core')
const { Neo4jModule, Neo4jService, Neo4jTypeInterceptor } = require('nest-neo4j')
const { firstValueFrom, from } = require('rxjs')
const { report } = require('./harness.cjs')

report('nest-neo4j', async ({ url, username, password, label }) => {
  const { protocol, hostname: host, port } = new URL(url)
  const module = Neo4jModule.forRoot({ scheme: protocol.slice(0, -1), host, port, username, password })
  const app = await NestFactory.createApplicationContext(module, { logger: false, abortOnError: false })
  try {
    const service = app.get(Neo4jService)
    await service.write(`CREATE (:${label} {born: $born, on: date('1815-12-10')})`, { born: service.int(1815) })

    // It knows a transaction from a database's name by `instanceof` a class from neo4j-driver-core.
    const tx = service.beginTransaction()
    await service.write(`CREATE (:${label})`, {}, tx)
    const inTransaction = (await service.read(`MATCH (n:${label}) RETURN n`, {}, tx)).records.length
    await tx.rollback()

    const handler = { handle: () => from(service.read(`MATCH (n:${label}) RETURN n`)) }
    return { inTransaction, response: await firstValueFrom(new Neo4jTypeInterceptor().intercept({}, handler)) }
  } finally {
    await app.close()
  }
})
