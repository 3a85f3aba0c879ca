import { doorAt } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

/** Hands over one page of signed batches. False if there was nothing new. */
export function carry(from, to) {
  const { batches } = to.parts.fleet
  const page = JSON.parse(JSON.stringify(from.parts.fleet.batches.after(batches.wanted())))
  return batches.take(page).includes('merged')
}

export function meet(kiosks) {
  while (kiosks.flatMap((from) => kiosks.filter((to) => to !== from && carry(from, to))).length > 0);
}

/** Members of one venue that learn of each other only through `carry` and `meet`. Each has the first one's door. */
export async function kiosksApart(count = 2) {
  const kiosks = []
  while (kiosks.length < count) kiosks.push(await startKiosk())
  for (const { parts } of kiosks) {
    parts.fleet.stop()
    for (const other of kiosks) parts.fleet.members.add(other.parts.fleet.identity.publicKeys())
  }
  meet(kiosks)
  return kiosks.map((kiosk) => ({ ...kiosk, door: doorAt(kiosk, kiosks[0].event) }))
}

export const importList = ({ api }, event, rows) =>
  api.post(`/v1/events/${event.id}/imports`, Buffer.from(['Name,Barcode', ...rows].join('\n')))
