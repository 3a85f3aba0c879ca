import { TAB_ID } from '../tab.ts'

/** With the page's name, since a tab that was opened from another begins with that one's id. */
export const THIS_SCREEN = `${location.pathname.split('/')[1]}-${TAB_ID}`
