import type { ListedRoute } from '../../base/route-list.ts'

/** By a path's first word, where that word would not make a good heading. */
const HEADINGS: Record<string, string> = {
  auth: 'Access',
  me: 'Access',
  logout: 'Access',
  'kiosk-sessions': 'Access',
  sessions: 'Staff',
  pairings: 'Staff',
  setup: 'Venue',
  'clock-warning': 'Venue',
  trials: 'Locks',
  'serial-ports': 'Scanners',
  'apple-wallet': 'Apple Wallet',
  'scan-tests': 'Passes',
}

function heading(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).replaceAll('-', ' ')
}

export function tagsOf({ url, schema }: ListedRoute): string[] {
  if (schema.tags?.length) return schema.tags.map(heading)
  if (/^\/(:tenant|\.well-known)\//.test(url)) return ['Wallets']
  const word = url.replace(/^\/v1\//, '/').split('/')[1] ?? ''
  return [HEADINGS[word] ?? heading(word)]
}
