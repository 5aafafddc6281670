import type { FloatWrite, Parameter, Span } from '../api.js'
import { toPublic } from '../types/convert.js'
import type { ParameterSlot } from '../types/model.js'
import * as T from '../types/type.js'

const maxSlotDepth = 10

class Slot implements ParameterSlot {
  readonly value: T.Type = { kinds: T.ALL, parameter: this }
  readonly fields = new Map<string, Slot>()
  readonly #parameters: Parameters
  readonly #path: readonly string[]
  readonly #parent: Slot | undefined
  readonly #depth: number
  readonly #floatWrites: FloatWrite[] = []
  #element: Slot | undefined
  #expected: T.Type[] = []
  #settledType: T.Type | undefined
  #isRequired = false
  #isTestedForNull = false
  #isOpen = false
  needsInteger = false
  /** Its type if no use calls for one. */
  #ifUnconstrained = T.anything
  /** What it can be instead of a map with its fields, as a date has a `year` too. */
  #alternatives = T.ALL

  constructor(parameters: Parameters, path: readonly string[] = [], parent?: Slot) {
    this.#parameters = parameters
    this.#path = path
    this.#parent = parent
    this.#depth = parent ? parent.#depth + 1 : 0
  }

  #part(path: readonly string[]): Slot {
    // One that belongs to nothing takes any value.
    if (!this.#canGrow) return new Slot(this.#parameters)
    return new Slot(this.#parameters, path, this)
  }

  get #canGrow(): boolean {
    return !this.#parameters.areSettled && this.#depth < maxSlotDepth
  }

  expect(type: T.Type, mayBeLeftOut = false): void {
    const numbers = T.union(type, T.elementOf(type))
    this.needsInteger ||= !this.#parameters.areSettled && T.can(numbers, T.INTEGER) && !T.can(numbers, T.FLOAT)
    this.#narrow(type, mayBeLeftOut)
  }

  lookUp(type: T.Type): void {
    this.#narrow(type, false)
  }

  get integerLookups(): (readonly string[])[] {
    if (this.needsInteger) return []
    const isLookedUp = T.can(this.type, T.INTEGER) && !T.can(this.type, T.FLOAT)
    return [...(isLookedUp ? [this.#path] : []), ...this.#parts.flatMap((part) => part.integerLookups)]
  }

  #narrow(type: T.Type, mayBeLeftOut: boolean): void {
    if (this.#parameters.areSettled || T.can(type, T.UNKNOWN | T.ENTITY | T.PATH) || !T.can(type, ~T.NULL)) return
    const wanted = loosened(type)
    // Uses that contradict each other are taken as alternatives, as in `a.name = $key OR a.id = $key`.
    if (this.#expected.every((earlier) => T.areDisjoint(earlier, wanted))) this.#expected.push(wanted)
    else this.#expected = this.#expected.map((it) => (T.areDisjoint(it, wanted) ? it : T.intersect(it, wanted)))
    this.#isRequired ||= !mayBeLeftOut && !T.can(type, T.NULL)
  }

  allowNull(): void {
    this.#isTestedForNull ||= !this.#parameters.areSettled
  }

  allowAnyKey(): void {
    this.#isOpen ||= !this.#parameters.areSettled
  }

  field(key: string, alternatives = 0): Slot {
    const slot = this.fields.get(key) ?? this.#part([...this.#path, key])
    if (!this.#canGrow) return slot
    this.fields.set(key, slot)
    this.#alternatives &= this.#depth === 0 ? alternatives : 0
    this.#isRequired = true
    return slot
  }

  element(): Slot {
    const slot = this.#element ?? this.#part(this.#path)
    if (!this.#canGrow) return slot
    this.#element = slot
    this.#isRequired = true
    return slot
  }

  storeIn({ type }: T.Declared, mayBeLeftOut = false): void {
    this.expect(type, mayBeLeftOut)
  }

  storeAsFloat({ name, type }: T.Declared, { start, end }: Span, conversion?: FloatWrite['conversion']): void {
    if (this.#parameters.areSettled) return
    this.#floatWrites.push({ start, end, path: this.#path, property: name, ...(conversion && { conversion }) })
    this.#ifUnconstrained = T.union(T.of(T.FLOAT | T.NULL), T.only(type, T.LIST))
  }

  /** Those of it and of its parts. One that must be an integer elsewhere cannot be a float, and has none. */
  get floatWrites(): FloatWrite[] {
    return [...(this.needsInteger ? [] : this.#floatWrites), ...this.#parts.flatMap((part) => part.floatWrites)]
  }

  get #parts(): Slot[] {
    return [...this.fields.values(), ...(this.#element ? [this.#element] : [])]
  }

  get entry(): T.Entry {
    return { type: this.type, optional: this.#isTestedForNull || !this.#isRequired }
  }

  get sent(): T.Type {
    const { type, optional } = this.entry
    const parent = this.#parent
    if (!parent) return asSent(type)
    const isElement = parent.#element === this
    const owner = parent.sent
    const hasParts = isElement ? T.is(owner, T.LIST) && parent.type.element : T.is(owner, T.MAP) && parent.type.shape
    if (!hasParts) return T.anything
    return asSent(!isElement && (optional || T.can(owner, T.NULL)) ? T.orNull(type) : type)
  }

  get isOpen(): boolean {
    return this.#isOpen
  }

  get type(): T.Type {
    if (!this.#parameters.areSettled) return this.#combineUses()
    this.#settledType ??= this.#combineUses()
    return this.#settledType
  }

  #combineUses(): T.Type {
    const shapes: T.Type[] = []
    const expected = this.#expected.length > 0 ? T.unionAll(this.#expected) : undefined
    if (this.#element) {
      const element = this.#element.type
      const wanted = expected?.element
      shapes.push(T.listOf(wanted && !T.areDisjoint(element, wanted) ? T.intersect(element, wanted) : element))
    }
    if (this.fields.size > 0) {
      const entries = new Map([...this.fields].map(([key, slot]) => [key, slot.entry]))
      shapes.push(T.mapOf(entries, this.#isOpen ? 'any' : 'none'), T.of(this.#alternatives))
    }
    let type = expected ?? this.#ifUnconstrained
    if (shapes.length > 0) {
      const shaped = T.unionAll(shapes)
      type =
        expected && T.can(shaped, expected.kinds)
          ? T.only(shaped, expected.kinds)
          : T.union(shaped, expected ?? T.nothing)
    }
    return this.#isTestedForNull ? T.orNull(type) : type
  }
}

/** Any integer will do where a count is compared, and any map where a literal one is. */
function loosened(type: T.Type): T.Type {
  const kinds = T.can(type, T.INTEGER) ? type.kinds | T.INTEGER : type.kinds
  const { element } = type
  const isUseful = element && T.can(element, ~T.NULL) && !T.can(element, T.ENTITY | T.PATH)
  return { kinds, element: isUseful ? loosened(element) : undefined }
}

/** What the server gets for a value of a parameter's type: JavaScript has one type for both kinds of number. */
export function asSent(type: T.Type): T.Type {
  const kinds = T.can(type, T.NUMBER) ? type.kinds | T.SAFE_INTEGER | T.FLOAT : type.kinds
  return { kinds, element: type.element && asSent(type.element) }
}

export class Parameters {
  readonly #uses = new Map<string, { span: Span; slot: Slot }>()
  /** Set after the first pass. From then on the types are fixed, and what is stored can rely on them. */
  areSettled = false
  /** False if the server may read parameters that the text does not name. */
  areComplete = true

  slot(name: string, span: Span): ParameterSlot {
    let use = this.#uses.get(name)
    if (!use) {
      use = { span, slot: new Slot(this) }
      this.#uses.set(name, use)
    }
    return use.slot
  }

  get size(): number {
    return this.#uses.size
  }

  /** With `areTyped` false, each takes any value. */
  list(areTyped: boolean): Parameter[] {
    return [...this.#uses].map(([name, { span, slot }]) => ({
      name,
      type: toPublic(areTyped ? slot.type : T.anything),
      floatWrites: [...new Map(slot.floatWrites.map((write) => [JSON.stringify(write), write])).values()],
      integerLookups: areTyped ? slot.integerLookups : [],
      start: span.start,
      end: span.end,
    }))
  }
}
