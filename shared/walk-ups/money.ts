// Making a format is slow, and an export asks for each row.
const decimals = new Map<string, number>()

/** How many digits follow the point: two for euros, none for yen, three for dinars. */
export function decimalsOf(currency: string): number {
  const digits =
    decimals.get(currency) ??
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ??
    2
  decimals.set(currency, digits)
  return digits
}

export function minorUnits(major: number, currency: string): number {
  return Math.round(major * 10 ** decimalsOf(currency))
}

export function majorUnits(minor: number, currency: string): number {
  return minor / 10 ** decimalsOf(currency)
}
