export { boltPatterns, type Fault, type FaultAction, type FaultPoint, type InjectedFault } from './fault.js'
export { type FaultProxy, type ProxyOptions, type ProxyStats, startProxy } from './fault-proxy.js'
