import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import type { PassAtEvent } from '../../shared/door/passages.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import { type GuestHost, type HostNotice, readHost } from '../../shared/hosts/hosts.ts'
import { fieldOf } from '../../shared/passes/fields.ts'
import { notFound } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import { nameKeys } from '../passes/name-keys.ts'
import { Records } from '../store/records.ts'
import type { Notice, Notices } from './notices.ts'

type Parts = Core & { notices: Notices }

/** Finds each guest's host in the field that the event names, and follows whether they were told. */
export class Hosts {
  /** Each has its event's id. */
  readonly fields: Records<{ id: string; field: string }>
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.fields = new Records(parts, 'host-field')
  }

  /** Call inside the transaction of each of this computer's verdicts, so that no arrival is without its notice. */
  noteArrival(tenant: string, verdict: Verdict): Notice | undefined {
    const { id, eventId, lockId, pass, decision, direction, look, login } = verdict
    if (!pass || decision !== 'admit' || direction !== 'in' || look || login) return undefined
    const guest = { eventId, passId: pass.id }
    const host = this.#hostOf(tenant, guest)
    if (!host) return undefined
    const { notices, verdictLog } = this.#parts
    const at = Date.parse(verdict.at)
    const cameBefore = (verdictLog.visits.arrivedAt(guest) ?? at) < at
    if (cameBefore || notices.of(guest).length > 0) return undefined
    notices.add({ ...guest, id, tenant, lockId, at, host })
    return notices.find(tenant, id)
  }

  stateOf(tenant: string, guest: PassAtEvent): GuestHost | undefined {
    const { notices, verdictLog } = this.#parts
    const [notice] = notices.of(guest)
    if (!notice) {
      const host = this.#hostOf(tenant, guest)
      if (!host) return undefined
      return { host, state: verdictLog.visits.arrivedAt(guest) === undefined ? 'expected' : 'missed' }
    }
    const { host } = notice
    for (const state of ['seen', 'mailed'] as const) {
      const at = notices.markedAt(guest, state)
      if (at !== undefined) return { host, state, at: toIso(at) }
    }
    if (notices.markedAt(guest, 'refused')) return { host, state: 'refused' }
    if (!notices.isNews(notice)) return { host, state: 'missed' }
    if (!readHost(host).address) return { host, state: 'showing' }
    return { host, state: notices.markedAt(guest, 'claimed') ? 'mailing' : 'no_mail_server' }
  }

  describe({ id, tenant, at, passId, eventId, lockId }: Notice): HostNotice | undefined {
    const { guestList, events, doors } = this.#parts
    const event = events.findShared(tenant, eventId)
    const guest = guestList.nameAndTier(tenant, passId)?.name
    const door = doors.findShared(tenant, lockId)?.name ?? ''
    if (!event || !guest) return undefined
    return { id, at: toIso(at), guest, event: event.name, door, timeZone: event.timeZone }
  }

  markSeen({ tenant, name }: Principal, id: string): void {
    const { notices } = this.#parts
    const notice = notices.find(tenant, id)
    const [hostsKey = ''] = nameKeys(readHost(notice?.host ?? '').name)
    if (!notice || !nameKeys(name).includes(hostsKey)) throw notFound('notice for you')
    notices.mark(notice, 'seen')
  }

  #hostOf(tenant: string, { eventId, passId }: PassAtEvent): string | undefined {
    const field = this.fields.findShared(tenant, eventId)?.field
    return field && fieldOf(this.#parts.passExtras.of(passId).fields, field)?.trim()
  }
}
