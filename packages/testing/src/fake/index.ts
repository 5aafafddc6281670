export type { FakeAnswer, FakeHandler, FakeQuery } from './answer.js'
export { type FakeTransport, fakeTransport } from './fake-transport.js'
