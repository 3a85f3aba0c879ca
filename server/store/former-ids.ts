import { LocalSetting } from './local-setting.ts'
import type { Store } from './store.ts'

/** An id that this kiosk had before a restore. */
export interface FormerId {
  id: string
  /** Its journal was restored up to here. Other kiosks may have more. */
  lastSeq: number
  /** The backup did not hold the keys that other kiosks may know it by. */
  isKeyless?: boolean
}

export function formerIds(store: Store): LocalSetting<FormerId[]> {
  return new LocalSetting(store, 'former-ids')
}

/** Stands in the place of a tenant for the keys that other kiosks knew that id by. */
export function keyOwnerFor(formerId: string): string {
  return `former kiosk ${formerId}`
}
