export { httpTransport } from './transport.js'
