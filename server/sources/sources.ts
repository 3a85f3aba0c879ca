import type { SourceSettings } from '../../shared/sources/sources.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

export type Source = SourceSettings & { id: string; eventId: string; paused?: boolean }

/** The records are sealed, because they hold tokens and secret links. */
export class Sources extends Records<Source> {
  constructor(storage: Storage) {
    super(storage, 'source', {}, 'fields')
  }

  /** Oldest first. */
  ofEvent(tenant: string, eventId: string): Source[] {
    return this.list(tenant)
      .filter((source) => source.eventId === eventId)
      .reverse()
  }
}
