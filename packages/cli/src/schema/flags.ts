import type { Command } from 'commander'
import { wholeNumber } from '../arguments.js'
import { addConnectionOptions, type ConnectionFlags } from '../connection.js'

export interface LiveFlags extends ConnectionFlags {
  sample: number
}

export function addLiveOptions(command: Command): Command {
  const description = 'of a label or type with more elements than this, read about this many'
  return addConnectionOptions(command.option('--sample <count>', description, wholeNumber(1), 100_000))
}
