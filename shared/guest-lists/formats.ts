const MIB = 2 ** 20

export const IMPORT_LIMITS = {
  fileBytes: 64 * MIB,
  unpackedBytes: 256 * MIB,
  rows: 200_000,
  columns: 1000,
  cellLength: 32_767,
  companions: 20,
  quantity: 500,
  statusValues: 30,
}

export const FIELDS = [
  'name',
  'firstName',
  'lastName',
  'email',
  'tier',
  'barcode',
  'status',
  'companions',
  'order',
  'quantity',
  'buyer',
] as const
export type Field = (typeof FIELDS)[number]

/** Stands for a status column's dates and amounts, and for its values past the limit. */
export const OTHER_VALUES = '*'

export const SOURCE_NAMES = {
  eventbrite: 'Eventbrite',
  luma: 'Luma',
  pretix: 'pretix',
  hievents: 'Hi.Events',
  tito: 'Tito',
  meetup: 'Meetup',
}
export type Source = keyof typeof SOURCE_NAMES

export const SEPARATORS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|', none: '\0' }
export type Separator = keyof typeof SEPARATORS
