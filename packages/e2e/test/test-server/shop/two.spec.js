import { test } from '@cypherwire/testing/vitest'
import { placeOrder } from './checks.js'

test.for([1, 2])('order %i', async (_, { db }) => {
  await placeOrder(db)
  console.log(`served by ${db.address.boltUrl}`)
})
