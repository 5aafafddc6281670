import { createRequire } from 'node:module'
import { basename, join, posix, relative } from 'node:path'
import type TypeScript from 'typescript'
import { compilerOptions } from '../lib/declarations.js'
import { publishedPackages, root, sourceCondition } from '../lib/workspace.js'
import { Report, type Reports } from './report.js'

const ts: typeof TypeScript = createRequire(import.meta.url)('typescript')

/**
 * Compiles the packages, and gives a function that describes them as a program written against `released` sees them, or
 * else whole. Such a program knows no newer export, and leaves newer type parameters at their defaults. Types without a
 * name that it knows are spelled out, so neither a private name nor a file's path shows in a report.
 */
export function loadTypes(): { describeTypes(released?: Reports): Reports; undocumented(): string[] } {
  const entries = publishedPackages()
    .flatMap(({ folder, entries }) =>
      entries.map(([subpath, entry]) => ({
        name: posix.join(basename(folder), subpath).replaceAll('/', '.'),
        source: join(folder, entry[sourceCondition]),
      })),
    )
    // What several entries export is described under the first.
    .sort((a, b) => Number(b.name === 'core') - Number(a.name === 'core') || (a.name < b.name ? -1 : 1))
  const sources = entries.map(({ source }) => source)
  const program = ts.createProgram(
    sources,
    ts.convertCompilerOptionsFromJson({ ...compilerOptions(), noCheck: false }, '').options,
  )
  const checker = program.getTypeChecker()

  const exportsOf = (source: string): { module: TypeScript.Symbol; all: TypeScript.Symbol[] } => {
    const file = program.getSourceFile(source)
    const module = file && checker.getSymbolAtLocation(file)
    if (!module) throw new Error(`The entry ${source} is missing, or exports nothing`)
    return { module, all: checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1)) }
  }
  const declarationOf = (exported: TypeScript.Symbol): TypeScript.Symbol =>
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported

  /** The exports for which an editor would show no comment, each with its file. */
  const undocumented = (): string[] => {
    const symbols = new Set(entries.flatMap(({ source }) => exportsOf(source).all.map(declarationOf)))
    return [...symbols]
      .filter((symbol) => symbol.getDocumentationComment(checker).length + symbol.getJsDocTags().length === 0)
      .map(({ name, declarations }) => `${relative(root, declarations?.[0]?.getSourceFile().fileName ?? '')} ${name}`)
  }

  const describeTypes = (released?: Reports): Reports => {
    const isNew = (entry: string, path: string) => released !== undefined && !released.get(entry)?.has(path)
    const owners = new Map<TypeScript.Symbol, Owner>()
    const reports: Reports = new Map()
    for (const { name: entry, source } of entries) {
      const { module, all } = exportsOf(source)
      const report = new Report()
      reports.set(entry, report)
      for (const exported of all) {
        if (isNew(entry, `export ${exported.name}`)) continue
        const symbol = declarationOf(exported)
        const owner = owners.get(symbol)
        const kinds = [
          symbol.flags & ts.SymbolFlags.Type ? ['type'] : [],
          checker.getPropertyOfType(checker.getTypeOfSymbol(module), exported.name) ? ['value'] : [],
          owner ? [`same as ${owner.entry} ${owner.name}`] : [],
        ]
        report.add(`export ${exported.name}`, kinds.flat())
        if (!owner) owners.set(symbol, { entry, name: exported.name, isNew: (path) => isNew(entry, path) })
      }
    }
    for (const [symbol, owner] of owners) {
      new Describer(checker, owners, owner, reports.get(owner.entry) as Report).describeExport(symbol, owner.name)
    }
    return reports
  }
  return { describeTypes, undocumented }
}

/** Where a symbol is exported. */
interface Owner {
  entry: string
  name: string
  /** Whether the release's report of that entry lacks a path. */
  isNew(path: string): boolean
}

class Describer {
  /** The default of each type parameter that the release did not have. */
  readonly #defaults = new Map<TypeScript.Type, TypeScript.Type>()
  /** The types that are being spelled out, since one may contain itself. */
  readonly #open = new Set<TypeScript.Type>()

  constructor(
    readonly checker: TypeScript.TypeChecker,
    readonly exported: ReadonlyMap<TypeScript.Symbol, Owner>,
    readonly owner: Owner,
    readonly report: Report,
  ) {}

  describeExport(symbol: TypeScript.Symbol, name: string): void {
    if (symbol.flags & ts.SymbolFlags.Type) {
      const type = this.checker.getDeclaredTypeOfSymbol(symbol)
      this.#typeParameters(this.#typeParametersOf(symbol), name)
      const structure = this.#structure(type, name)
      this.report.add(name, symbol.flags & ts.SymbolFlags.Class ? ['class'] : structure)
      const bases = this.#bases(type)
      if (bases.length) this.report.add(`${name} extends`, bases)
    }
    if (symbol.flags & ts.SymbolFlags.Value) {
      const type = this.checker.getTypeOfSymbol(symbol)
      const path = symbol.flags & ts.SymbolFlags.Type ? `typeof ${name}` : name
      this.report.add(path, type.symbol === symbol ? this.#structure(type, path) : this.#reference(type, path))
    }
  }

  #typeParametersOf(symbol: TypeScript.Symbol): TypeScript.Type[] {
    const declaration = symbol.declarations?.[0] as TypeScript.DeclarationWithTypeParameters
    return ts.getEffectiveTypeParameterDeclarations(declaration).map((node) => this.checker.getTypeAtLocation(node))
  }

  /** Every ancestor that a user can name. */
  #bases(type: TypeScript.Type): string[] {
    const target = (type as TypeScript.TypeReference).target ?? type
    if (!target.isClassOrInterface()) return []
    return this.checker.getBaseTypes(target).flatMap((base) => {
      const name = this.#nameOf(base.symbol)
      return [...(name ? [name] : []), ...this.#bases(base)]
    })
  }

  #nameOf(symbol: TypeScript.Symbol | undefined): string | undefined {
    if (!symbol) return undefined
    const isNominal = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
    return this.exported.get(symbol)?.name ?? (isNominal && isForeign(symbol) ? symbol.name : undefined)
  }

  /** A type's name if it has a public one, and otherwise its structure. */
  #reference(type: TypeScript.Type, path: string): string[] {
    const fallback = this.#defaults.get(type)
    if (fallback) return this.#reference(fallback, path)
    const alias = this.#nameOf(type.aliasSymbol)
    if (alias) return [alias + this.#typeArguments(type.aliasTypeArguments ?? [], path, type.aliasSymbol)]
    const name = this.#nameOf(type.symbol)
    if (!name) return this.#structure(type, path)
    if (!(objectFlags(type) & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference))) return [`typeof ${name}`]
    // The arguments of a library's own types are its business, and change with its version.
    if (isForeign(type.symbol) && !isForeign(type.symbol, /\/node_modules\/typescript\/|@standard-schema/))
      return [name]
    const reference = type as TypeScript.TypeReference
    const count = reference.target?.typeParameters?.length ?? 0
    const types = count ? this.checker.getTypeArguments(reference).slice(0, count) : []
    return [name + this.#typeArguments(types, path, type.symbol)]
  }

  #typeArguments(types: readonly TypeScript.Type[], path: string, generic?: TypeScript.Symbol): string {
    const spell = (type: TypeScript.Type) => [...new Set(this.#reference(type, path))].sort().join('|')
    const owner = generic && this.exported.get(generic)
    const spelled = types.map(spell).filter((argument, index) => {
      const fallback =
        owner?.isNew(`${owner.name}<${index}?>`) && generic && this.#typeParametersOf(generic)[index]?.getDefault()
      return !fallback || spell(fallback) !== argument
    })
    return spelled.length > 0 ? `<${spelled.join(', ')}>` : ''
  }

  #structure(type: TypeScript.Type, path: string): string[] {
    if (this.#open.has(type)) return ['(recursive)']
    this.#open.add(type)
    const alternatives = this.#alternatives(type, path)
    this.#open.delete(type)
    return alternatives
  }

  #alternatives(type: TypeScript.Type, path: string): string[] {
    if (type.isUnion()) {
      // The compiler flattens unions, and keeps the named ones that they were written with in `origin`.
      const { origin } = type as { origin?: TypeScript.Type }
      return (origin?.isUnion() ? origin : type).types.flatMap((member) => this.#reference(member, path))
    }
    if (type.isIntersection()) {
      return [[...new Set(type.types.flatMap((member) => this.#reference(member, path)))].sort().join(' & ')]
    }
    if (this.checker.isTupleType(type) || this.checker.isArrayType(type)) {
      const name = type.symbol?.name ?? 'Tuple'
      return [name + this.#typeArguments(this.checker.getTypeArguments(type as TypeScript.TypeReference), path)]
    }
    if (type.flags & ts.TypeFlags.Object) return [this.#members(type, path)]
    const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope
    return [this.checker.typeToString(type, undefined, flags).replaceAll(' | ', '|')]
  }

  #members(type: TypeScript.Type, path: string): string {
    const inheritsForeign = this.#bases(type).length > 0
    for (const member of this.checker.getPropertiesOfType(type)) {
      if (!isPublic(member) || (isForeign(member) && (inheritsForeign || type.getConstructSignatures().length)))
        continue
      const optional = member.flags & ts.SymbolFlags.Optional ? '?' : ''
      const name = member.name.replace(/^__@(\w+)@\d+$/, '[$1]')
      this.#fact(`${path}.${name}${optional}`, this.checker.getTypeOfSymbol(member))
    }
    for (const { keyType, type: value } of this.checker.getIndexInfosOfType(type)) {
      this.#fact(`${path}[${this.checker.typeToString(keyType)}]`, value)
    }
    const calls = type.getCallSignatures()
    for (const signature of calls) this.#signature(signature, path)
    for (const signature of type.getConstructSignatures()) {
      if (!signature.declaration || !isHidden(signature.declaration)) this.#signature(signature, `${path}.new`)
    }
    return calls.length ? 'function' : 'object'
  }

  /** Parameters go by position, since their names promise nothing. Overloads share their paths. */
  #signature(signature: TypeScript.Signature, path: string): void {
    this.#typeParameters(signature.typeParameters ?? [], path)
    signature.parameters.forEach((parameter, index) => {
      const declaration = parameter.valueDeclaration as TypeScript.ParameterDeclaration | undefined
      const type = this.checker.getTypeOfSymbol(parameter)
      if (declaration?.dotDotDotToken && this.checker.isTupleType(type)) {
        this.#spread(type, index, path)
        return
      }
      const optional = declaration && (declaration.dotDotDotToken || this.checker.isOptionalParameter(declaration))
      const position = `${declaration?.dotDotDotToken ? '...' : ''}${index}${optional ? '?' : ''}`
      this.#fact(`${path}(${position})`, type)
    })
    const guarded = this.checker.getTypePredicateOfSignature(signature)?.type
    this.#fact(guarded ? `${path}() is` : `${path}()`, guarded ?? signature.getReturnType())
  }

  /** `...rest: [a?: A, b?: B]` is the same to a caller as two parameters. */
  #spread(tuple: TypeScript.Type, first: number, path: string): void {
    const reference = tuple as TypeScript.TupleTypeReference
    this.checker.getTypeArguments(reference).forEach((type, index) => {
      this.#fact(`${path}(${first + index}${index < reference.target.minLength ? '' : '?'})`, type)
    })
  }

  #typeParameters(parameters: readonly TypeScript.Type[], path: string): void {
    parameters.forEach((parameter, index) => {
      const [constraint, fallback] = [parameter.getConstraint(), parameter.getDefault()]
      const at = `${path}<${index}${fallback ? '?' : ''}>`
      if (fallback && this.owner.isNew(at) && this.owner.isNew(`${path}<${index}>`)) {
        this.#defaults.set(parameter, fallback)
        return
      }
      this.report.add(at, constraint ? this.#reference(constraint, at) : ['unknown'])
      if (fallback) this.#fact(`${at} default`, fallback)
    })
  }

  #fact(path: string, type: TypeScript.Type): void {
    this.report.add(path, this.#reference(type, path))
  }
}

function objectFlags(type: TypeScript.Type): number {
  return type.flags & ts.TypeFlags.Object ? (type as TypeScript.ObjectType).objectFlags : 0
}

function isForeign(symbol: TypeScript.Symbol, place = /\/node_modules\//): boolean {
  return symbol.declarations?.some((declaration) => place.test(declaration.getSourceFile().fileName)) ?? false
}

function isPublic(member: TypeScript.Symbol): boolean {
  return (
    !(member.flags & ts.SymbolFlags.Prototype) && !member.name.startsWith('#') && !member.declarations?.some(isHidden)
  )
}

function isHidden(declaration: TypeScript.Declaration): boolean {
  const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier
  return isPrivate !== 0 || ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === 'internal')
}
