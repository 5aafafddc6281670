import { connect } from 'cypherwire'

const { url, options, keys, create } = JSON.parse(process.argv[2] as string)
const db = connect(url, options)
const endings = keys.map(async (once: string, n: number) => {
  let ran = false
  const work = (tx) => {
    ran = true
    return tx.run(create, { n })
  }
  const ending = await db.write(work, { once }).then(
    () => 'written',
    (error) => error.name,
  )
  return `${ran ? 'ran' : 'not run'}, ${ending}`
})
console.log(JSON.stringify(await Promise.all(endings)))
await db.close()
