/** The name and version by which servers know this driver. */
export const product = 'cypherwire/0.1.0'
