import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Principal } from '../../shared/access/access.ts'
import type { BulkChange, BulkOutcome, GuestChanges } from '../../shared/search/table.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { ListedPass } from '../passes/guest-list.ts'
import { erasedError } from '../passes/passes.ts'
import { refundedError } from '../passes/refunds.ts'
import { STATUS_ACTIONS } from '../passes/routes.ts'
import type { MailParts } from '../tickets/mail/index.ts'

/** A scan waits for one slice at most. */
const SLICE_MS = 5

type Parts = Core & MailParts

interface Step {
  /** Its name in the audit log. */
  action: string
  /** Returns whether anything changed. */
  apply: (pass: ListedPass) => boolean
}

async function stepOf(parts: Parts, tenant: string, change: BulkChange): Promise<Step> {
  const { journal, guestList, passExtras, passStates, passes, mailer } = parts
  const edit = (apply: Step['apply']): Step => ({
    action: 'pass.changed',
    apply(pass) {
      if (journal.isErased(pass.id)) throw erasedError()
      return apply(pass)
    },
  })
  switch (change.action) {
    case 'tier':
      return edit((pass) => {
        if (pass.tier === change.tier) return false
        guestList.save(tenant, { ...pass, tier: change.tier })
        return true
      })
    case 'join':
    case 'leave':
      return edit((pass) => passExtras.change(tenant, pass, { [change.action]: [change.list] }))
    case 'field':
      return edit((pass) => passExtras.change(tenant, pass, { fields: { [change.label]: change.text } }))
    case 'status':
      return {
        action: STATUS_ACTIONS[change.status],
        apply({ id }) {
          // A refunded guest is let in alone, and with a reason.
          if (change.status === 'valid' && parts.refunds.of(tenant, id)) throw refundedError()
          return passStates.get(tenant, id).status !== passes.setStatus(tenant, id, change.status).status
        },
      }
    case 'mail': {
      const send = await mailer.unsentSender(tenant)
      return { action: 'pass.mailed', apply: ({ id }) => send(id) }
    }
  }
}

export async function changeMany(
  parts: Parts,
  principal: Principal,
  eventId: string,
  { passIds, change }: GuestChanges,
): Promise<BulkOutcome> {
  const { store, events, guestList, audit } = parts
  const { tenant } = principal
  events.get(tenant, eventId)
  const { action, apply } = await stepOf(parts, tenant, change)
  const outcome: BulkOutcome = { changed: 0, unchanged: 0, refused: [] }

  function changeOne(id: string): void {
    const pass = guestList.find(tenant, id)
    if (pass?.eventId !== eventId) throw notFound('pass')
    const hasChanged = apply(pass)
    if (hasChanged) audit.record(principal, { action, subject: id })
    outcome[hasChanged ? 'changed' : 'unchanged']++
  }

  /** A refusal undoes only this guest's change. */
  function tryOne(id: string): void {
    let failure: unknown
    const isDone = store.attempt(() => {
      try {
        changeOne(id)
      } catch (error) {
        failure = error
        throw error
      }
    })
    if (isDone) return
    if (!(failure instanceof ApiError)) throw failure
    const { code, message } = failure
    const same = outcome.refused.find(({ error }) => error === code)
    if (same) same.passIds.push(id)
    else outcome.refused.push({ error: code, message, passIds: [id] })
  }

  const waiting = [...new Set(passIds)]
  while (waiting.length > 0) {
    const until = performance.now() + SLICE_MS
    store.transaction(() => {
      do waiting.splice(0, 1).forEach(tryOne)
      while (waiting.length > 0 && performance.now() < until)
    })
    await nextTurn()
  }
  return outcome
}
