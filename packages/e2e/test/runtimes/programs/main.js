import { smoke } from './smoke.js'

async function main() {
  const reports = []
  for (const input of JSON.parse(process.env.INPUTS)) reports.push(await smoke(input))
  console.log(JSON.stringify(reports))
}

main()
