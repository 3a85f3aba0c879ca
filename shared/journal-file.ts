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
