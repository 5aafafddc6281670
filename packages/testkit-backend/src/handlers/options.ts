import type { BeginOptions, NotificationFilter } from 'cypherwire'
import { readMap, type TypedMap } from '../values.js'

export interface Filters {
  notificationsMinSeverity?: NotificationFilter['minimumSeverity']
  notificationsDisabledCategories?: string[]
}

export interface TxConfig {
  txMeta: TypedMap | null
  timeout?: number | null
}

export function readFilters(filters: Filters): NotificationFilter {
  return {
    minimumSeverity: filters.notificationsMinSeverity,
    disabledClassifications: filters.notificationsDisabledCategories,
  }
}

export function readFetchSize(size: number | null): number | undefined {
  return size === -1 ? Number.POSITIVE_INFINITY : (size ?? undefined)
}

export function readTxConfig({ txMeta, timeout }: TxConfig): Pick<BeginOptions, 'metadata' | 'serverTimeout'> {
  return { metadata: txMeta ? readMap(txMeta) : undefined, serverTimeout: timeout ?? undefined }
}
