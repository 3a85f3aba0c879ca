import { hash } from 'node:crypto'
import { ID_BYTES, idFromBytes } from '../base/random.ts'

/**
 * The id that every kiosk gives an imported ticket, so that a list which two of them import while apart makes one
 * pass of each. A barcode that comes again after its pass lost it gets the next free one.
 */
export function sharedId(eventId: string, barcode: string, isTaken: (id: string) => boolean): string {
  for (let turn = 0; ; turn++) {
    const digest = hash('sha256', JSON.stringify([eventId, barcode, turn]), 'buffer')
    const id = idFromBytes(digest.subarray(0, ID_BYTES))
    if (!isTaken(id)) return id
  }
}
