import { hash } from 'node:crypto'
import { ID_BYTES, idFromBytes } from '../base/random.ts'

/**
 * Every computer gives an imported ticket the same id, so a list that two of them import while apart makes one
 * pass for each ticket. A barcode that returns after its pass lost it gets the next free id.
 */
export function sharedId(eventId: string, barcode: string, isTaken: (id: string) => boolean): string {
  for (let turn = 0; ; turn++) {
    const digest = hash('sha256', JSON.stringify([eventId, barcode, turn]), 'buffer')
    const id = idFromBytes(digest.subarray(0, ID_BYTES))
    if (!isTaken(id)) return id
  }
}
