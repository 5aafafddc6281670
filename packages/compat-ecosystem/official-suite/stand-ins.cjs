const { once } = require('node:events')
const { createServer } = require('node:net')

async function listen(onSocket) {
  const listener = createServer(onSocket).listen(0, '127.0.0.1').unref()
  await once(listener, 'listening')
  return listener
}

/**
 * Some tests name fixed addresses, where they expect nothing to answer. Gives a function that puts a loopback socket of
 * the runner's own in the place of every address but the server's.
 */
exports.startStandIns = async ({ boltUrl, httpUrl }) => {
  const mute = await listen((socket) => socket.on('error', () => {}))
  const resetting = await listen((socket) => socket.resetAndDestroy())
  const own = [boltUrl, httpUrl].map((url) => new URL(url).host)
  return (url) =>
    url.replace(/(?<=:\/\/)[^/?]*/, (written) => {
      // The stress test has a stray brace after its port.
      const host = written.replace(/\}$/, '')
      if (own.includes(host)) return host
      return `127.0.0.1:${(host === '10.0.0.0' ? mute : resetting).address().port}`
    })
}
