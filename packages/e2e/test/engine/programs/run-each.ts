// Runs each statement on a driver of its own, all at once, and prints how and when each ended.
import { connect } from 'cypherwire'

const endings = await Promise.all(
  JSON.parse(process.argv[2]).map(async ({ url, options, method, text }) => {
    const db = connect(url, { ...options, retry: false })
    const ending = await db[method](text).then(
      (rows) => ({ rows: rows.length }),
      ({ name, message, outcome }) => ({ name, message, outcome }),
    )
    const endedAt = Date.now()
    await db.close({ timeout: 0 })
    return { ...ending, endedAt }
  }),
)
console.log(JSON.stringify(endings))
