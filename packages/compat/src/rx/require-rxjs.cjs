// CommonJS, which the build copies as it is: only `require` loads on demand, at once, and in every bundler.
exports.requireRxjs = () => {
  try {
    return require('rxjs')
  } catch (cause) {
    throw new Error('rxSession() needs RxJS, which could not be loaded. Install it with: npm install rxjs@7', { cause })
  }
}
