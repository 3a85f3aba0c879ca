import type { LastImport } from '../../shared/guest-lists/changes.ts'
import type { EventParts } from '../events/index.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Remembered } from './remembered.ts'

export interface DoneImport extends LastImport {
  /** Sorts before every journal entry that it wrote. */
  stamp: string
  /** The computer that made its passes. */
  origin: string
}

/** What an event keeps of its imports, under the event's id. */
export interface ImportHistory {
  id: string
  mappings: Remembered[]
  /** The last file that changed anything. */
  last?: DoneImport
}

/** Sorts after the entries before this hybrid time, and before all others. */
export const stampAt = (hlc: number): string => hlc.toString(16).padStart(14, '0')

export function openImportHistory(parts: Storage & EventParts): Records<ImportHistory> {
  const records = new Records<ImportHistory>(parts, 'import-history', { mappings: [] }, 'fields')
  parts.eventCopying.listen(({ tenant, from, to }) => {
    const mappings = records.find(tenant, from.id)?.mappings
    if (mappings?.length) records.save(tenant, { id: to.id, mappings })
  })
  parts.eventDeleting.listen(({ tenant, event }) => {
    if (records.find(tenant, event.id)) records.remove(tenant, event.id)
  })
  return records
}
