import { newId } from '../../server/base/random.ts'

const FIRST = ['Zoë', 'Anna', 'José', 'Łukasz', 'Mei', 'Oluwaseun', 'Björn', 'Fatima', 'Pierre', 'Noah']

/** Fills an event in one transaction. Guests have `surname` in their name, e-mail address and barcode. */
export function addCrowd({ store, guestList }, event, count, surname = 'Crowd') {
  const issuedAt = Date.now() - 1000
  return store.transaction(() =>
    Array.from({ length: count }, (_, index) => {
      const tag = `${surname}${(index * 7919) % count}`
      const guest = {
        name: `${FIRST[index % 10]} ${tag}`,
        email: `${tag}@example.org`,
        barcode: `00${tag}`,
        tier: 'Standing',
      }
      const pass = { ...guest, id: newId(), eventId: event.id, issuedAt, barcodeGeneration: 0 }
      guestList.save('main', pass)
      return pass
    }),
  )
}

/** Logs an entry for each pass, at the time that `timeOf` gives for its place in the list. */
export function admitCrowd({ store, verdictLog }, event, passes, timeOf) {
  const entry = {
    lockId: event.lockId,
    eventId: event.id,
    area: '',
    day: '',
    direction: 'in',
    carrier: 'barcode',
  }
  store.transaction(() =>
    passes.forEach(({ id: passId }, index) =>
      verdictLog.record('main', {
        ...entry,
        id: newId(),
        at: Math.round(timeOf(index)),
        passId,
        decision: 'admit',
        reason: 'ok',
      }),
    ),
  )
}
