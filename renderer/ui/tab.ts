const KEY = 'gatehouse.tab'

/** Browsers withhold crypto.randomUUID on plain http. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-')
}

/** It outlasts a reload. */
export const TAB_ID = sessionStorage.getItem(KEY) ?? randomId()
sessionStorage.setItem(KEY, TAB_ID)
