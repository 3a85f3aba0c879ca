import { createHash } from 'node:crypto'
import type { Clock } from '../../../shared/base/clock.ts'
import { newSecret } from '../../base/random.ts'
import { version } from '../../base/version.ts'
import { lastOf } from '../batches.ts'
import type { Fleet } from '../fleet.ts'
import { END, FORMAT, type Header, PURPOSE, sealHeader, sealPage, TITLE } from './format.ts'

export interface ExportOptions extends Pick<Header, 'welcome'> {
  full: boolean
}

/** How much of that journal every other member is known to have. */
function commonHead({ members, contacts }: Fleet, origin: string): number {
  const readers = members.others().filter(({ id }) => id !== origin)
  return Math.min(...readers.map(({ id }) => contacts.headsOf(id)?.[origin] ?? 0))
}

async function* signedLines(
  fleet: Fleet,
  clock: Clock,
  { full, welcome }: ExportOptions,
): AsyncGenerator<string> {
  const { identity, members, batches } = fleet
  const header: Header = {
    maker: identity.id,
    signingKey: identity.publicKeys().signingKey,
    at: clock(),
    version: version(),
    heads: batches.heads(),
    pageKey: newSecret(32),
    welcome,
  }
  const readers = members.all().filter(({ removal }) => !removal)
  yield `${TITLE} ${FORMAT}`
  yield await sealHeader(
    header,
    readers.map(({ boxKey }) => boxKey),
  )
  for (const [origin, head] of Object.entries(header.heads)) {
    for (let seq = full ? 0 : commonHead(fleet, origin); seq < head;) {
      const page = batches.after({ [origin]: seq })
      if (page.length === 0) break
      seq = Math.max(...page.map(lastOf))
      yield await sealPage(page, header)
    }
  }
}

/** The file, a page at a time. Unless it is `full`, it starts where the member that is furthest behind stands. */
export async function* journalFile(
  fleet: Fleet,
  clock: Clock,
  options: ExportOptions,
): AsyncGenerator<string> {
  const digest = createHash('sha256')
  for await (const line of signedLines(fleet, clock, options)) {
    digest.update(`${line}\n`)
    yield `${line}\n`
  }
  yield `${END} ${fleet.identity.sign(PURPOSE, digest.digest())} ${END}\n`
}
