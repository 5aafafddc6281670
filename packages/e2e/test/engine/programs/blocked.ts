// Blocks its own event loop while some drivers wait for a reply, and others are at each step of their first connect.
import { once } from 'node:events'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { connect } from 'cypherwire'

const { targets, milliseconds } = JSON.parse(process.argv[2])
const endings = []
function start(textOf) {
  for (const target of targets) {
    const db = connect(target.url, { ...target.options, retry: false })
    const ending = db.read(textOf(target)).value()
    endings.push(ending.catch((error) => `${target.name}: ${error}`).finally(() => db.close()))
  }
}

start(({ slowRead }) => slowRead)
// The test ends the input once those statements are running.
await once(process.stdin.resume(), 'end')
for (let turn = 0; turn < 3; turn++) {
  await nextTurn()
  start(() => "RETURN 'done'")
}
await new Promise((resolve) => process.nextTick(resolve))
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
console.log(JSON.stringify(await Promise.all(endings)))
