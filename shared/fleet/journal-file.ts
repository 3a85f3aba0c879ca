export const MAX_JOURNAL_FILE_BYTES = 2 ** 30

export interface KioskChanges {
  kiosk: string
  name: string
  changes: number
}

export interface JournalImport {
  maker: { kiosk: string; name: string }
  /** By its maker's clock. */
  madeAt: string
  /** What was new here, by the kiosk at which it happened. */
  merged: KioskChanges[]
  /** What its maker has and this kiosk still lacks, since the file starts after a gap. */
  missing: KioskChanges[]
}

export const MAX_JOIN_REQUEST_BYTES = 200_000

export interface JoinRequest {
  /** The text of the file for the stick. */
  request: string
  /** For a person to carry to the other kiosk. */
  code: string
}
