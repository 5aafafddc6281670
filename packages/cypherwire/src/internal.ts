// For our own packages. Nothing here is promised to users.
export { forgetLoad } from './bulk/ledger.js'
export { type Load, runLoad, type Written } from './bulk/loader.js'
export { checked, checkedWith } from './checked-options.js'
