// In the build for Node this takes the place of the global, which Jest's jsdom environment lacks.
export { TextEncoder } from 'node:util'
