import { TAB_ID } from '../tab.ts'

/** The id includes the page's name, because a tab that was opened from another starts with that tab's id. */
export const THIS_SCREEN = `${location.pathname.split('/')[1]}-${TAB_ID}`
