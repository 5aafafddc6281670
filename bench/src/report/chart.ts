import type { Outcome } from '../contest.js'
import { amount, median, ratio, times, titles } from './figures.js'

const series = [
  ['official', '#8c959f'],
  ['cypherwire', '#0969da'],
  ['floor', '#d4a72c'],
] as const

const WIDTH = 760
const BARS_LEFT = 120
const LONGEST_BAR = 540
const BAR_HEIGHT = 13
const GROUP_HEIGHT = 56
const TOP = 70

/** Client CPU as bars, each workload scaled to its own slowest contestant. */
export function drawChart(outcomes: Outcome[]): string {
  const height = TOP + outcomes.length * GROUP_HEIGHT
  const heading = 'Client CPU against a real server (shorter is better)'
  const legend = series.map(([contestant, colour], index) => {
    const x = BARS_LEFT + index * 130
    return `<rect x="${x}" y="40" width="12" height="12" fill="${colour}"/><text x="${x + 18}" y="50">${titles[contestant]}</text>`
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${heading}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${BARS_LEFT}" y="26" font-size="15" font-weight="600">${heading}</text>`,
    ...legend,
    ...outcomes.flatMap((outcome, index) => drawGroup(outcome, TOP + index * GROUP_HEIGHT)),
    '</svg>\n',
  ].join('\n')
}

function drawGroup(outcome: Outcome, top: number): string[] {
  const most = Math.max(...series.map(([contestant]) => median(outcome, contestant, 'cpu')))
  const bars = series.map(([contestant, colour], index) => {
    const cpu = median(outcome, contestant, 'cpu')
    const width = Math.max(1, Math.round((cpu / most) * LONGEST_BAR))
    const y = top + index * (BAR_HEIGHT + 1)
    const gain =
      contestant === 'cypherwire'
        ? `, <tspan font-weight="600">${times(ratio(outcome, 'official', 'cpu'))} less</tspan>`
        : ''
    const label = `<text x="${BARS_LEFT + width + 6}" y="${y + 11}">${amount(cpu)} ms${gain}</text>`
    return `<rect x="${BARS_LEFT}" y="${y}" width="${width}" height="${BAR_HEIGHT}" fill="${colour}"/>${label}`
  })
  return [
    `<text x="${BARS_LEFT - 10}" y="${top + 25}" text-anchor="end" font-size="13">${outcome.workload}</text>`,
    ...bars,
  ]
}
