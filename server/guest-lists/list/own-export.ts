/** The columns of our export that tell of the night or of the event, and not of the guest. */
const OF_THE_NIGHT = ['Arrived', 'Inside', 'Pass ID', 'Note', 'Lists', 'Pass of']
const OF_THE_PASS = ['Name', 'Email', 'Tier', 'Barcode', 'Status', 'Order']

export function isOwnExport(headers: string[]): boolean {
  return OF_THE_NIGHT.slice(0, 3).every((header) => headers.includes(header))
}

/** Blanks the fields' headers, so that a field called "Paid" stays a field. */
export function headersToMap(headers: string[]): string[] {
  return isOwnExport(headers)
    ? headers.map((header) => (OF_THE_PASS.includes(header) ? header : ''))
    : headers
}

export function columnsOfTheNight(headers: string[]): number[] {
  return isOwnExport(headers)
    ? OF_THE_NIGHT.map((header) => headers.indexOf(header)).filter((at) => at >= 0)
    : []
}

/** The export marks a field that is named like one of its own columns. */
export function labelIn(header: string): string {
  return header.replace(/( \(field\))+$/, '')
}
