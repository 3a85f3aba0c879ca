import { startServer } from '../../server/app/start.ts'
import { signedInApi } from '../support/api.ts'
import { forkBuiltServer, measure, report, withServer } from './harness.ts'

const GUESTS = 100_000
const FIRST = ['Zoë', 'Anna', 'José', 'Łukasz', 'Mei', 'Oluwaseun', 'Björn', 'Fatima', 'Pierre', 'Noah']
const LAST = ['Müller', 'García', 'Nguyễn', 'O’Brien', 'Kowalski', 'Dubois', 'Okafor', 'Yılmaz', 'Smith']
const nameOf = (index) => `${FIRST[index % 10]} ${LAST[index % 9]}${index.toString(36)}`

await withServer(async ({ event, data, stop }) => {
  await stop()
  const filler = await startServer({ data, port: 0, log: console.error })
  filler.parts.store.transaction(() => {
    for (let index = 0; index < GUESTS; index++) {
      const guest = {
        name: nameOf(index),
        email: `guest${index}@example.org`,
        barcode: `${index}`.padStart(19, '0'),
      }
      filler.parts.guestList.save('main', {
        ...guest,
        id: `${index}`,
        eventId: event.id,
        issuedAt: index,
        barcodeGeneration: 0,
      })
    }
  })
  await filler.stop()

  const server = await forkBuiltServer(data)
  const api = await signedInApi(server.url)
  // Each keystroke of a name typed surname first, and of one that is not on the list.
  const typed = [...Array(20).keys()].flatMap((nth) => [
    nameOf(nth * 4999)
      .split(' ')
      .reverse()
      .join(' '),
    'xavier',
  ])
  const queries = typed.flatMap((text) => [...text].map((_, end) => text.slice(0, end + 1)))
  const search = await measure(server, queries, (q) =>
    api.get(`/v1/events/${event.id}/guests?q=${encodeURIComponent(q)}`),
  )
  report('search among 100,000', search.summary)
  await server.stop()
})
