import { setImmediate as nextTurn } from 'node:timers/promises'
import type { JsonObject } from '../base/json.ts'
import type { Core } from '../door/core.ts'
import { originOfClaims } from '../issuer/configured/claim-sources.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Cards } from './cards.ts'
import type { Keeper } from './keeper.ts'

const SLICE = 100

type Parts = Core & { cards: Cards; keeper: Keeper }

/** Today's sample values may not be those that were issued, so only claims that the offer brought are believed. */
function knownOf(
  { exchanges, configurations }: Parts,
  tenant: string,
  session: string,
  designId: string,
): { claims: JsonObject; issuedAt?: number } {
  const exchange = exchanges.find(tenant, session)
  const config = configurations.credentials.find(tenant, designId)
  const origin = config && originOfClaims(configurations, tenant, exchange?.credentialPayload, config)
  const claims = origin && 'given' in origin && origin.given ? origin.claims : {}
  return { claims, issuedAt: exchange && Date.parse(exchange.createdAt) }
}

/** Older versions kept only a card's entry on a status list once its session was gone. This gives each a member. */
export async function adoptOlderCards(parts: Parts, stopping: AbortSignal): Promise<void> {
  const { store, cards, keeper } = parts
  const done = new LocalSetting<boolean>(store, 'older-cards-adopted')
  if (done.get()) return
  const found = store.all<{ tenant: string; subject: string }>(
    "SELECT DISTINCT tenant, subject FROM status_entries WHERE subject GLOB 'session/*'",
  )
  while (found.length > 0) {
    store.transaction(() => {
      for (const { tenant, subject } of found.splice(0, SLICE)) {
        const [, session = '', ...rest] = subject.split('/')
        const designId = rest.join('/')
        if (!parts.tenants.exists(tenant)) continue
        if (cards.ofSession(tenant, session).some((card) => card.designId === designId)) continue
        const { claims, issuedAt } = knownOf(parts, tenant, session, designId)
        keeper.keep({ tenant, session, designId, claims }, { issuedAt })
      }
    })
    await nextTurn()
    if (stopping.aborted) return
  }
  done.set(true)
}
