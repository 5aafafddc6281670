import { type Reading, Unreadable } from './reading.js'

const notInteger = new Unreadable('Write it like -1234, within 64 bits')
const notFloat = new Unreadable('Write it like 1234.5')
const otherMark = new Unreadable('Its decimal mark is not that of the column: see --decimal-comma and --decimal-point')
const percentage = new Unreadable('To read 12% as 0.12, use the type percent')
const rounded = new Unreadable('A spreadsheet has rounded it. Format the column as text, and save it again')

/** The usual cell, which a `number` holds exactly. */
const shortInteger = /^-?\d{1,15}$/

/** Thousands are grouped in threes, or in twos and a three as in India. */
const patterns = {
  '.': /^(\d*|[1-9]\d{0,2}([, '’])(?:\d{3}\2|\d{2}\2)*\d{3})(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i,
  ',': /^(\d*|[1-9]\d{0,2}([. '’])(?:\d{3}\2)*\d{3})(?:,(\d*))?(?:e([+-]?\d{1,3}))?$/i,
}

interface Decimal {
  readonly whole: string
  readonly fraction: string
  readonly exponent: number
}

export function readInteger(text: string, reading: Reading): bigint | Unreadable {
  if (shortInteger.test(text)) return BigInt(Number(text))
  const number = readDecimal(text, reading, true)
  if (number instanceof Unreadable) return number
  const digits = number.whole + number.fraction
  const length = number.whole.length + number.exponent
  if (!isWhole(number)) return notInteger
  // A spreadsheet shows a number of 12 digits or more as 1.23457E+11, and saves what it shows.
  if (length >= 12 && length > digits.length) return rounded
  const value = BigInt(number.sign + (digits.padEnd(length, '0').slice(0, Math.max(0, length)) || '0'))
  return fitsInteger(value) ? value : notInteger
}

export function fitsInteger(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value
}

export function readFloat(text: string, reading: Reading): number | Unreadable {
  if (shortInteger.test(text)) return Number(text)
  // Three decimals could be a group of thousands.
  if (/^-?\d{1,20}\.(?!\d{3}$)\d+$/.test(text)) return reading.decimalMark.prove('.') ? Number(text) : otherMark
  if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(text) && reading.decimalMark.ask('.') === '.') return Number(text)
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity
  return scaledFloat(text, reading, 0)
}

export function readPercent(text: string, reading: Reading): number | Unreadable {
  if (!text.endsWith('%')) return new Unreadable('Write it like 12.5%')
  return scaledFloat(text.slice(0, -1).trimEnd(), reading, -2)
}

function scaledFloat(text: string, reading: Reading, powerOfTen: number): number | Unreadable {
  const number = readDecimal(text, reading, false)
  if (number instanceof Unreadable) return number
  const value = Number(`${number.sign}0${number.whole}.${number.fraction}e${number.exponent + powerOfTen}`)
  return Number.isFinite(value) ? value : notFloat
}

function isWhole({ whole, fraction, exponent }: Decimal): boolean {
  return /^0*$/.test((whole + fraction).slice(Math.max(0, whole.length + exponent)))
}

function readDecimal(text: string, reading: Reading, wantsWhole: boolean): (Decimal & { sign: string }) | Unreadable {
  const plain = text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
  if (plain.endsWith('%')) return percentage
  const [, before = '', digits = '', after = ''] = /^([^\d.,]*)(.*\d[.,]?)(\D*)$/.exec(plain) ?? []
  const currency = /\p{Sc}/u.exec(before + after)?.[0]
  const signs = `${before}#${after}`.replace(/\p{Sc}/u, '').replaceAll(' ', '')
  const withPoint = decimalOf(digits, '.')
  const withComma = decimalOf(digits, ',')
  // Accountants write a negative amount as (12) or as 12-.
  if (!['#', '+#', '-#', '#-', '(#)'].includes(signs) || !(withPoint || withComma)) {
    return wantsWhole ? notInteger : notFloat
  }
  if (currency) {
    reading.currency ??= currency
    if (currency !== reading.currency) return new Unreadable(`Other amounts in the column are in ${reading.currency}`)
    reading.remarks.add(`is read without its ${currency}`)
  }
  const sign = signs === '#' || signs === '+#' ? '' : '-'
  const { decimalMark } = reading
  if (!/[.,]/.test(digits)) return { ...(withPoint as Decimal), sign }
  // An integer 1,234 has its thousands marked. An integer 1.234 is as likely a float in the wrong column.
  const commaFits = withComma && !(wantsWhole && withPoint && !isWhole(withComma))
  if (withPoint && commaFits) {
    const mark = decimalMark.ask(!wantsWhole && digits.includes('.') ? '.' : undefined)
    return { ...(mark === '.' ? withPoint : withComma), sign }
  }
  const only = (withPoint ?? withComma) as Decimal
  // A cell that is wrong in any case proves nothing about the others.
  if (wantsWhole && !isWhole(only)) return notInteger
  return decimalMark.prove(withPoint ? '.' : ',') ? { ...only, sign } : otherMark
}

function decimalOf(digits: string, mark: '.' | ','): Decimal | undefined {
  const [, whole = '', , fraction = '', exponent = 0] = patterns[mark].exec(digits) ?? []
  return whole || fraction ? { whole: whole.replace(/\D/g, ''), fraction, exponent: Number(exponent) } : undefined
}
