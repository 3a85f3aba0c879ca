import { z } from 'zod'
import type { ShopEntry, Ticket } from '../adapter.ts'

const Text = z
  .string()
  .nullish()
  .transform((text) => text?.trim() || undefined)
const Id = z.union([z.string().min(1), z.int().transform(String)])
const Time = z.iso.datetime({ offset: true }).transform(Date.parse)

const Barcode = z.object({ barcode: Text, status: Text, changed: Time.nullish() })

export const Attendee = z.object({
  id: Id,
  changed: Time.nullish(),
  order_id: Id.nullish(),
  ticket_class_name: Text,
  status: Text,
  cancelled: z.boolean().nullish(),
  refunded: z.boolean().nullish(),
  checked_in: z.boolean().nullish(),
  profile: z.object({ name: Text, email: Text, company: Text, job_title: Text }).nullish(),
  barcodes: z.array(Barcode).nullish(),
  answers: z.array(z.object({ question: Text, answer: z.unknown().optional() })).nullish(),
  assigned_unit: z.object({ description: Text }).nullish(),
})
type Attendee = z.infer<typeof Attendee>

const GOOD_BARCODES = ['unused', 'used']

/** A ticket that was issued again keeps its old barcodes in the list. */
function barcodeOf({ barcodes }: Attendee): z.infer<typeof Barcode> | undefined {
  return barcodes?.findLast(({ status = 'unused' }) => GOOD_BARCODES.includes(status)) ?? barcodes?.at(-1)
}

/** A transfer ends this attendee, and the new holder comes as another. */
function stateOf(attendee: Attendee): Ticket['state'] {
  const { refunded, cancelled, status = '' } = attendee
  const { status: ofBarcode = 'unused' } = barcodeOf(attendee) ?? {}
  if (/transferred/i.test(status)) return 'cancelled'
  if (refunded || ofBarcode === 'refunded') return 'refunded'
  if (cancelled || /not.attending|deleted|cancel|declined|abandoned/i.test(status)) return 'cancelled'
  return /unpaid|pending/i.test(status) || !GOOD_BARCODES.includes(ofBarcode) ? 'blocked' : 'valid'
}

/** An address comes as an object, and several choices as a list. */
function textOf(answer: unknown): string {
  if (typeof answer === 'string' || typeof answer === 'number') return String(answer)
  return typeof answer === 'object' && answer
    ? Object.values(answer).map(textOf).filter(Boolean).join(', ')
    : ''
}

export function ticketOf(attendee: Attendee): Ticket {
  const { id, profile, answers, assigned_unit: seat } = attendee
  const fields: [string | undefined, string | undefined][] = [
    ['Company', profile?.company],
    ['Job title', profile?.job_title],
    ['Seat', seat?.description],
    ...(answers ?? []).map(({ question, answer }): [string | undefined, string] => [
      question,
      textOf(answer),
    ]),
  ]
  return {
    key: id,
    state: stateOf(attendee),
    barcode: barcodeOf(attendee)?.barcode,
    // This stands in for the name until the buyer gives it.
    name: profile?.name?.match(/^info requested/i) ? undefined : profile?.name,
    email: profile?.email?.includes('@') ? profile.email : undefined,
    tier: attendee.ticket_class_name,
    order: attendee.order_id ?? undefined,
    fields: Object.fromEntries(fields.flatMap(([label, text]) => (label && text ? [[label, text]] : []))),
  }
}

/** Eventbrite keeps no list of check-ins, so the barcode's last change stands for the time. */
export function entriesOf(attendee: Attendee, now: number): ShopEntry[] {
  const barcode = barcodeOf(attendee)
  if (!attendee.checked_in && barcode?.status !== 'used') return []
  return [{ key: attendee.id, id: 'checked-in', at: barcode?.changed ?? attendee.changed ?? now }]
}
