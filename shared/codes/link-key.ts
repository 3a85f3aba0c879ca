import { linkIn } from './wrapping.ts'

const TITO_HOST = /(^|\.)(ti\.to|tito\.io)$/

/**
 * The ticket's key in a barcode that is a link: Luma's `pk`, or the last path segment of Tito's.
 * Other links have none, since their last segment may be the same for every guest.
 */
export function linkKey(barcode: string): string | undefined {
  const url = /^https?:\/\//i.test(barcode) ? linkIn(barcode) : null
  if (!url) return undefined
  const pk = url.searchParams.get('pk')
  if (pk) return pk
  const [last, parent] = url.pathname.split('/').filter(Boolean).reverse()
  const isTito =
    TITO_HOST.test(url.hostname) || last?.startsWith('ti_') || (parent === 'tickets' && !url.search)
  return isTito ? last : undefined
}

/** What is the same in every form of one ticket's barcode. */
export function ticketKey(barcode: string): string {
  return linkKey(barcode) ?? barcode
}
