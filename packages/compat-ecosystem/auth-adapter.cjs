const { report } = require('./harness.cjs')

report('@auth/neo4j-adapter', async ({ driver, label }) => {
  const { Neo4jAdapter } = await import('@auth/neo4j-adapter')
  const session = driver.session()
  const adapter = Neo4jAdapter(session)
  const email = `${label}@example.com`
  const { id: userId } = await adapter.createUser({ email, emailVerified: new Date(0) })
  const account = { provider: 'test', providerAccountId: label }
  await adapter.linkAccount({ ...account, userId, type: 'oauth' })
  await adapter.updateUser({ id: userId, name: 'Ada' })
  await adapter.createSession({ sessionToken: label, userId, expires: new Date('2100-01-01') })

  const { name, emailVerified } = await adapter.getUserByAccount(account)
  const { expires } = (await adapter.getSessionAndUser(label)).session
  await adapter.deleteUser(userId)
  const afterDelete = await adapter.getUserByEmail(email)
  await session.close()
  return { name, emailVerified, expires, afterDelete }
})
