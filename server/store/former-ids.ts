import { LocalSetting } from './local-setting.ts'
import type { Store } from './store.ts'

/** An id that this computer had before a restore. */
export interface FormerId {
  id: string
  /** Its journal was restored up to here. Other computers may have more. */
  lastSeq: number
  /** The backup did not hold the keys by which other computers know this id. */
  isKeyless?: boolean
}

export function formerIds(store: Store): LocalSetting<FormerId[]> {
  return new LocalSetting(store, 'former-ids')
}

/** The keys of a former id are stored under this name, in place of a tenant. */
export function keyOwnerFor(formerId: string): string {
  return `former kiosk ${formerId}`
}
