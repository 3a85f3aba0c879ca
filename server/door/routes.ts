import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { audienceOf, isUnattended, withoutNames } from './audience.ts'
import type { Challenges } from './challenges.ts'
import type { Doorkeeper } from './doorkeeper.ts'
import { liveVerdictFor, type TellingSources, verdictFor } from './telling.ts'

const MAX_UNATTENDED_VERDICTS = 20
/** How many verdicts are read while a scan may be waiting. */
const SLICE = 250

interface Parts extends TellingSources {
  doorkeeper: Doorkeeper
  challenges: Challenges
}

/** `{items}`, with a turn of the event loop after each slice. */
async function* itemsAsJson(
  slices: Iterable<Verdict[]>,
  told: (verdict: Verdict) => Verdict,
): AsyncGenerator<string> {
  yield '{"items":['
  let comma = ''
  for (const slice of slices) {
    yield comma + JSON.stringify(slice.map(told)).slice(1, -1)
    comma = ','
    await nextTurn()
  }
  yield ']}'
}

export function doorRoutes(scope: Scope, parts: Parts): void {
  const { doors, doorkeeper, challenges, verdictLog } = parts

  serve(scope, 'POST /v1/locks/:id/challenges', ({ principal, params, body }) =>
    challenges.open(principal, doors.get(principal.tenant, params.id), body ?? { direction: 'in' }),
  )

  serve(scope, 'POST /v1/locks/:id/scans', async ({ principal, params, body }) => {
    const audience = audienceOf(principal, body.screen)
    return liveVerdictFor(
      parts,
      principal,
      await doorkeeper.scan(principal.tenant, params.id, body, audience),
    )
  })

  serve(scope, 'GET /v1/locks/:id/verdicts', ({ principal, params, query: { limit } }) => {
    const { tenant } = principal
    const { id } = doors.get(tenant, params.id)
    if (isUnattended(principal))
      return {
        items: verdictLog.newest(tenant, id, Math.min(limit, MAX_UNATTENDED_VERDICTS)).map(withoutNames),
      }
    const told = (verdict: Verdict): Verdict => verdictFor(parts, principal, verdict)
    if (limit <= SLICE) return { items: verdictLog.newest(tenant, id, limit).map(told) }
    const slices = verdictLog.newestInSlices(tenant, id, limit, SLICE)
    return Readable.from(itemsAsJson(slices, told))
  })
}
