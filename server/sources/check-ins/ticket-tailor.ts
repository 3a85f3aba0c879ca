import { SECOND } from '../../../shared/base/clock.ts'
import type { SettingsOf } from '../../../shared/sources/sources.ts'
import type { Sender } from './sender.ts'
import { isMarkup, webPage } from '../shop.ts'
import { CheckIn, listAll } from '../ticket-tailor/api.ts'

const REFUSALS = [400, 404, 409, 422]

export const toTicketTailor: Sender<SettingsOf<'ticket-tailor'>> = {
  // 3,000 of the 5,000 requests that are allowed in half an hour.
  gapMs: 600,

  async send(shop, _settings, { id, key, at, direction, mayBeRepeat }) {
    const seconds = Math.floor(at / SECOND)
    const quantity = direction === 'in' ? 1 : -1
    if (mayBeRepeat) {
      const { items } = await listAll(shop, '/v1/check_ins', { issued_ticket_id: key }, CheckIn)
      const isThere = items.some(
        (one) => one.issued_ticket_id === key && one.check_in_at === seconds && one.quantity === quantity,
      )
      if (isThere) return true
    }
    const url = shop.url('/v1/check_ins')
    const { status, body } = await shop.send(url, {
      headers: { accept: 'application/json', 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams({
        issued_ticket_id: key,
        quantity: String(quantity),
        check_in_at: String(seconds),
        local_unique_id: id,
      }).toString(),
      accept: REFUSALS,
    })
    if (isMarkup(body)) throw webPage(url.host)
    return !REFUSALS.includes(status)
  },
}
