import { Point } from 'cypherwire'
import { type Reading, Unreadable } from './reading.js'

const notPoint = new Unreadable(
  'Write it like {latitude: 55.6, longitude: 13}, {x: 1, y: 2} or SRID=4326;POINT(13 55.6)',
)
const srids = { cartesian: [7203, 9157], geographic: [4326, 4979] }

/** Reads a map as Cypher or JSON writes it, well-known text, GeoJSON, or bare coordinates. */
export function readPoint(text: string, reading: Reading): Point | Unreadable {
  const { pointFormat } = reading.spelling
  const isGeographic = pointFormat !== undefined && pointFormat !== 'x,y'
  const wellKnown = /^(?:SRID=(\d+);\s*)?POINT\s*Z?\s*\(([^(){}]+)\)$/i.exec(text)
  if (wellKnown) {
    if (!wellKnown[1] && !pointFormat) {
      reading.remarks.add(
        'has points with no SRID, which are read as cartesian. For WGS 84, add --point-format lon,lat',
      )
    }
    return pointOf(numbersIn(wellKnown[2]), wellKnown[1] ? isGeographicSrid(wellKnown[1]) : isGeographic)
  }
  const geoJson = /"type"\s*:\s*"Point"/.test(text) && /"coordinates"\s*:\s*\[(.*?)\]/s.exec(text)
  if (geoJson) return pointOf(numbersIn(geoJson[1]), !/cartesian/i.test(text))
  const map = /^(?:point\s*\(\s*)?\{(.*)\}\s*\)?$/is.exec(text)?.[1]
  if (map !== undefined) return fromMap(map, isGeographic)
  const [first = Number.NaN, second = Number.NaN, ...height] = numbersIn(text.replace(/^[[(]|[\])]$/g, ''))
  if (Number.isNaN(first + second)) return notPoint
  if (!pointFormat) return new Unreadable('Say what its numbers are with --point-format lat,lon or lon,lat or x,y')
  return pointOf(pointFormat === 'lat,lon' ? [second, first, ...height] : [first, second, ...height], isGeographic)
}

function fromMap(text: string, isGeographic: boolean): Point | Unreadable {
  const entries = text.split(',').map((entry) =>
    entry
      .toLowerCase()
      .replace(/["'\s]/g, '')
      .split(':'),
  )
  const fields = new Map(entries.map(([key, value]) => [key, value === 'null' ? undefined : value]))
  const field = (...keys: string[]): string | undefined => keys.map((key) => fields.get(key)).find(Boolean)
  const longitude = field('longitude', 'lon', 'lng')
  const height = field('height', 'z')
  const plane = longitude ? [longitude, field('latitude', 'lat')] : [field('x'), field('y')]
  const coordinates = (height ? [...plane, height] : plane).map(Number)
  const [srid, crs] = [field('srid'), field('crs')]
  if (srid) return pointOf(coordinates, isGeographicSrid(srid))
  if (crs) return pointOf(coordinates, /^(wgs-84|cartesian)(-3d)?$/.test(crs) ? crs.startsWith('wgs') : undefined)
  return pointOf(coordinates, isGeographic || longitude !== undefined)
}

function numbersIn(text = ''): number[] {
  return text
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .map((part) => (part === '' ? Number.NaN : Number(part)))
}

function isGeographicSrid(srid: string): boolean | undefined {
  if (srids.geographic.includes(Number(srid))) return true
  return srids.cartesian.includes(Number(srid)) ? false : undefined
}

function pointOf(coordinates: readonly number[], isGeographic: boolean | undefined): Point | Unreadable {
  if (isGeographic === undefined) return new Unreadable('Only WGS 84 and cartesian points can be stored')
  const srid = srids[isGeographic ? 'geographic' : 'cartesian'][coordinates.length - 2]
  if (srid === undefined || !coordinates.every(Number.isFinite)) return notPoint
  const [x, y, z] = coordinates as [number, number, number?]
  if (isGeographic && Math.abs(y) > 90) return new Unreadable('A latitude is between -90 and 90')
  return new Point(srid, x, y, z)
}
