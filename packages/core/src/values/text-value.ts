import { brand } from '../api/brand.js'

interface InspectOptions {
  stylize?(text: string, style: string): string
}

/** Brands a class whose values have a standard text, and has consoles show that text: `LocalDate(2024-02-29)`. */
export function brandTextValue(target: abstract new (...parameters: never[]) => object, name: string): void {
  brand(target, name)
  Object.defineProperty(target.prototype, Symbol.for('nodejs.util.inspect.custom'), {
    value(this: object, _depth: number, options?: InspectOptions): string {
      const text = this.toString()
      return `${name}(${options?.stylize?.(text, 'date') ?? text})`
    },
  })
}
