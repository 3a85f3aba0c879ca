import { createHash } from 'node:crypto'
import { z } from 'zod'
import { SECOND } from '../../shared/base/clock.ts'
import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import type { SettingsOf } from '../../shared/sources/sources.ts'
import { parseJson } from '../base/json.ts'
import type { Adapter } from './adapter.ts'
import { SourceFailure } from './failure.ts'
import { type Answer, isMarkup, webPage } from './shop.ts'

const Seen = z.object({
  etag: z.string().optional(),
  modified: z.string().optional(),
  digest: z.string(),
  wasMarkup: z.boolean(),
  hadColumns: z.boolean(),
})
type Seen = z.infer<typeof Seen>

const GOOGLE_SHEET =
  /^(\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?[\w-]+)(?:\/(?:edit|view|htmlview|pubhtml))?\/?$/
const ASKS_FOR_SOMETHING = /<(form|input|button)\b|http-equiv=["']?refresh/i
const SHORT_BYTES = 1024

/** The link that a spreadsheet's "Share" or "Publish" gives leads to a page. This leads to its cells. */
export function downloadOf(link: string): URL {
  const url = new URL(link)
  const [, sheet, isPublished] = (url.hostname === 'docs.google.com' && GOOGLE_SHEET.exec(url.pathname)) || []
  if (!sheet) return url
  const tab = url.searchParams.get('gid') ?? new URLSearchParams(url.hash.slice(1)).get('gid')
  const download = new URL(isPublished ? `${sheet}/pub?output=csv` : `${sheet}/export?format=csv`, url)
  if (tab) download.searchParams.set('gid', tab)
  return download
}

/** The importer reads HTML tables, and the page of a Wi-Fi portal or a sign-in may have one. */
function isOtherPage({ body, url }: Answer, asked: URL, seen?: Seen): boolean {
  if (!isMarkup(body)) return false
  if (seen?.wasMarkup === false || url.origin !== asked.origin) return true
  const start = body.toString('latin1', 0, 2 ** 20)
  // A table of guests has addresses or codes, and one of prices has neither.
  const namesGuests = /\w@[\w-]+\.\w|>\s*(?=[\w-]*\d)[\w-]{8,}\s*<\/td/i.test(
    start.replace(/<(style|script)\b[^]*?(<\/\1|$)/gi, ''),
  )
  return !/<table\b/i.test(start) || ASKS_FOR_SOMETHING.test(start) || !(seen ?? namesGuests)
}

function hasColumns(body: Buffer): boolean {
  return /[,;|\t\0]/.test(body.toString('latin1', 0, SHORT_BYTES))
}

/** Such as "Service unavailable", which would be read as a guest's name. */
function isRemark({ body }: Answer, seen?: Seen): boolean {
  if (isMarkup(body)) return false
  const start = body.toString('utf8', 0, SHORT_BYTES).trim()
  const isOneLine = body.length < SHORT_BYTES && !/[\r\n]/.test(start)
  if (hasColumns(body)) return start.startsWith('{') || (isOneLine && !isHeader(start))
  return isOneLine || start.startsWith('{') || !!seen?.hadColumns
}

/** A sheet that nobody has signed up on yet has only this. A sentence has a space after its comma. */
function isHeader(line: string): boolean {
  return !/, |[.!]$/.test(line)
}

export const listAtUrl: Adapter<SettingsOf<'url'>> = {
  name: 'URL',
  minGapMs: 3 * SECOND,
  headers: () => ({}),
  async read({ settings, shop, cursor }) {
    const seen = Seen.safeParse(parseJson(cursor ?? '')).data
    const url = downloadOf(settings.url)
    const answer = await shop.send(url, {
      headers: {
        'cache-control': 'max-age=0',
        ...(seen?.etag && { 'if-none-match': seen.etag }),
        ...(seen?.modified && !seen.etag && { 'if-modified-since': seen.modified }),
      },
      maxBytes: IMPORT_LIMITS.fileBytes,
      accept: seen ? [304] : [],
    })
    const { status, headers, body } = answer
    if (status === 304) return { tickets: [], isWhole: false, cursor }
    if (status !== 200)
      throw new SourceFailure('bad_answer', `${url.host} answered ${status}, with no whole list.`)
    if (isOtherPage(answer, url, seen)) throw webPage(url.host)
    if (isRemark(answer, seen))
      throw new SourceFailure('bad_answer', `${url.host} sent something other than the list.`)

    const modified = headers['last-modified']
    const next: Seen = {
      etag: headers.etag,
      // The time has whole seconds, so it would hide a second change within this one.
      modified: modified === headers.date ? undefined : modified,
      digest: createHash('sha256').update(body).digest('base64url'),
      wasMarkup: isMarkup(body),
      hadColumns: hasColumns(body),
    }
    const content = next.digest === seen?.digest ? { tickets: [], isWhole: false } : { file: body }
    return { ...content, cursor: JSON.stringify(next) }
  },
}
