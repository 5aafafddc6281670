import type { Plan } from 'cypherwire'
import { figure, type Objection } from '../problems.js'

const operatorsOf = (plan: Plan): Plan[] => [plan, ...plan.children.flatMap(operatorsOf)]
const estimateOf = ({ arguments: { EstimatedRows } }: Plan): number => Number(EstimatedRows ?? 0)

export const hasEstimates = (plan: Plan | undefined): boolean => plan?.arguments.EstimatedRows !== undefined

/** The root's estimate says little: a sum over billions of rows gives one. */
export function checkEstimate(plan: Plan, most: number): Objection[] {
  const operators = operatorsOf(plan)
  const peak = Math.max(...operators.map(estimateOf))
  if (peak <= most) return []
  const hint = operators.some(({ operator }) => operator.startsWith('CartesianProduct'))
    ? 'Join the patterns through a relationship or a shared variable, or match them in separate subqueries.'
    : 'Start from fewer nodes, or make the paths shorter.'
  return [
    {
      code: 'too-costly',
      message: `The server expects to go through ${figure(peak)} rows, and the limit is ${figure(most)}.`,
      hint,
    },
  ]
}

/** The most rows that the server expects to fold into one, which is the length of a collected list. */
export function largestGroup(plan: Plan): number {
  const folding = operatorsOf(plan).filter(({ operator }) => /Aggregation|RollUpApply/.test(operator))
  return Math.max(
    0,
    ...folding.flatMap((it) => it.children.map((input) => estimateOf(input) / Math.max(1, estimateOf(it)))),
  )
}
