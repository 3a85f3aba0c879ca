import { endOf } from '../../../shared/events/dates.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import type { ShopEntry, Ticket } from '../adapter.ts'
import type { Item, Order, Position, Question } from './shapes.ts'

const FILE_QUESTION = 'F'

export interface Catalogue {
  event: VenueEvent
  items: Map<number, Item>
  questions: Map<number, Question>
  /** The date of a series whose tickets count. */
  subevent?: number
}

/** A T-shirt has a code too. In a shop that marks nothing as admission, all but add-ons get in. */
export function admits(position: Position, { items, subevent }: Catalogue): boolean {
  if (subevent !== undefined && position.subevent !== subevent) return false
  const admission = items.get(position.item ?? 0)?.admission
  if (admission) return true
  return !position.addon_to && (admission !== false || !items.values().some((item) => item.admission))
}

function productOf({ item, variation }: Position, { items }: Catalogue): string | undefined {
  const product = items.get(item ?? 0)
  const kind = product?.variations.find(({ id }) => id === variation)
  return kind ? `${product?.name} – ${kind.value}` : product?.name
}

function isForOtherDays({ valid_from, valid_until }: Position, event: VenueEvent): boolean {
  if (!event.startsAt || !(valid_from ?? valid_until)) return false
  const start = Date.parse(event.startsAt)
  return Date.parse(valid_until ?? '') < start || Date.parse(valid_from ?? '') > endOf(event, start)
}

function stateOf(order: Order, position: Position, event: VenueEvent): Pick<Ticket, 'state' | 'stateAt'> {
  const { status } = order
  if (position.canceled || status === 'c' || status === 'r') {
    const refund = order.refunds.findLast(({ state }) => state !== 'failed' && state !== 'canceled')
    return {
      state: refund || status === 'r' ? 'refunded' : 'cancelled',
      stateAt: Date.parse(refund?.created ?? order.cancellation_date ?? '') || undefined,
    }
  }
  if (status === 'e') return { state: 'cancelled' }
  const isPaid = status === 'p' || (order.valid_if_pending && !order.require_approval)
  return {
    state: isPaid && !position.blocked?.length && !isForOtherDays(position, event) ? 'valid' : 'blocked',
  }
}

function fieldsOf(position: Position, addOns: Position[], catalogue: Catalogue): Record<string, string> {
  const answers = [...addOns, position]
    .flatMap(({ answers }) => answers)
    .map(({ question, question_identifier, answer }) => {
      const asked = catalogue.questions.get(question ?? 0)
      return [asked?.question ?? question_identifier, asked?.type !== FILE_QUESTION && answer]
    })
  const fields = [
    ['Seat', position.seat?.name],
    ['Company', position.company],
    ['Add-ons', addOns.flatMap((addOn) => productOf(addOn, catalogue) ?? []).join(', ')],
    ...answers,
  ]
  return Object.fromEntries(
    fields.flatMap(([label, text]) => (label && text ? [[label, text] as const] : [])),
  )
}

export function ticketOf(order: Order, position: Position, catalogue: Catalogue): Ticket {
  const main = order.positions.find(({ id }) => id === position.addon_to)
  const addOns = order.positions.filter(({ addon_to, canceled }) => addon_to === position.id && !canceled)
  const buyer = order.invoice_address
  return {
    key: String(position.id),
    barcode: position.secret,
    name:
      [position.attendee_name, main?.attendee_name, buyer?.name, buyer?.company].find(Boolean) ?? undefined,
    email: [position.attendee_email, main?.attendee_email, order.email].find(Boolean) ?? undefined,
    tier: productOf(position, catalogue),
    order: order.code,
    fields: fieldsOf(position, addOns, catalogue),
    ...stateOf(order, position, catalogue.event),
  }
}

export function entriesOf(position: Position): ShopEntry[] {
  return position.checkins
    .filter(({ auto_checked_in, datetime }) => !auto_checked_in && Date.parse(datetime))
    .map(({ id, datetime, type }) => ({
      key: String(position.id),
      id: id?.toString(),
      at: Date.parse(datetime),
      direction: type === 'exit' ? 'out' : 'in',
    }))
}
