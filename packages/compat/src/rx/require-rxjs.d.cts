export function requireRxjs(): typeof import('rxjs')
