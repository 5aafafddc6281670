export { boltTransport } from './transport.js'
