import type { Clock } from '../../shared/base/clock.ts'
import type { Journal } from './journal.ts'
import type { Store } from './store.ts'

/** What every part that keeps data is given. */
export interface Storage {
  store: Store
  journal: Journal
  clock: Clock
}
