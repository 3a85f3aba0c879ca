/** The kinds of code that Gatehouse makes. All their characters are `A-Z0-9`. */
export const PRINTED_CODE = { prefix: 'GH1', length: 155 } as const
export const ROTATING_CODE = { prefix: 'GH2', length: 317 } as const
