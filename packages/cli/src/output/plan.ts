import type { Plan } from 'cypherwire'
import { printable } from './cell.js'

export function drawPlan(plan: Plan, lead = '', indent = ''): string {
  const { Details: details, EstimatedRows: estimate } = plan.arguments
  const figures = [
    estimate === undefined ? '' : `${Math.round(Number(estimate))} estimated`,
    plan.rows === undefined ? '' : `${plan.rows} rows`,
    plan.dbHits === undefined ? '' : `${plan.dbHits} db hits`,
  ].filter(Boolean)
  const operator = plan.operator.replace(/@.*/, '')
  const about = typeof details === 'string' ? `  ${printable(details.replace(/\s+/g, ' '))}` : ''
  const children = plan.children.map((child, index) =>
    index === plan.children.length - 1
      ? drawPlan(child, `${indent}└─ `, `${indent}   `)
      : drawPlan(child, `${indent}├─ `, `${indent}│  `),
  )
  return `${lead}${operator}${about}${figures.length > 0 ? `  (${figures.join(', ')})` : ''}\n${children.join('')}`
}
