import { newId } from '../../server/base/random.ts'
import { startServer } from '../../server/app/start.ts'
import { signedInApi } from '../support/api.ts'
import { forkBuiltServer, measure, report, spread, withServer } from './harness.ts'

const GUESTS = 100_000
const FIRST = ['Zoë', 'Anna', 'José', 'Łukasz', 'Mei', 'Oluwaseun', 'Björn', 'Fatima', 'Katherine', 'Noah']
const LAST = [
  'Müller',
  'García',
  'Nguyễn',
  'O’Brien',
  'Kowalski',
  'McDonald',
  'Okafor',
  'Yılmaz',
  'Goldsmith',
]
/** No two made-up guests share a surname, which is the most work for a search. */
const suffixOf = (index) => index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])
const nameOf = (index) => `${FIRST[index % 10]} ${LAST[index % 9]}${suffixOf(index)}`

async function timed(work) {
  const start = performance.now()
  const result = await work()
  return { result, ms: performance.now() - start }
}

await withServer(async ({ event, data, stop, api: first }) => {
  const path = `/v1/events/${event.id}`
  await first.patch(path, { shownFields: { Company: ['search'] } })
  await stop()
  const filler = await startServer({ data, port: 0, log: console.error })
  filler.parts.store.transaction(() => {
    for (let index = 0; index < GUESTS; index++) {
      const pass = {
        name: nameOf(index),
        email: `guest${index}@example.org`,
        barcode: `${index}`.padStart(19, '0'),
        id: newId(),
        eventId: event.id,
        issuedAt: index,
        barcodeGeneration: 0,
      }
      const fields = {
        Company: `Studio ${suffixOf(index % 3000)}`,
        Seat: `Row ${index % 200} seat ${index % 500}`,
      }
      filler.parts.guestList.save('main', pass)
      filler.parts.passExtras.write('main', pass, { order: `ORD-${index >> 1}`, fields })
    }
  })
  await filler.stop()

  const server = await forkBuiltServer(data)
  const api = await signedInApi(server.url)
  const find = (q) => api.get(`${path}/guests?q=${encodeURIComponent(q)}`)
  report('first search, which indexes', `${(await timed(() => find('anna'))).ms.toFixed(0)} ms`)
  // Each keystroke of a name typed surname first, and of a miss, a part, a sound, a typo, an order or a field.
  const others = ['xavier', 'smith', 'catherine macdonald', 'kowlaski', 'ORD-4711', 'studio ab', '099871']
  const typed = [...Array(21).keys()].flatMap((nth) => [
    nameOf(nth * 4999)
      .split(' ')
      .reverse()
      .join(' '),
    others[nth % others.length],
  ])
  const queries = typed.flatMap((text) => [...text].map((_, end) => text.slice(0, end + 1)))
  report('search among 100,000', (await measure(server, queries, find)).summary)

  const { items: ids } = await api.get(`${path}/guest-ids`)
  for (const view of ['sort=name', 'sort=email', 'sort=field&sortField=Seat', 'state=unsent', 'q=smith'])
    report(`table, ${view}`, `${(await timed(() => api.get(`${path}/guest-ids?${view}`))).ms.toFixed(0)} ms`)
  const pages = [...Array(200).keys()].map((nth) => ids.slice(nth * 499, nth * 499 + 50))
  const paging = await measure(server, pages, (page) => api.get(`${path}/guest-rows?ids=${page}`))
  report('table, a page of 50', paging.summary)

  const scans = []
  let isChanging = true
  const change = timed(async () => {
    for (let from = 0; from < 5000; from += 500) {
      const passIds = ids.slice(from, from + 500)
      await api.post(`${path}/guest-changes`, { passIds, change: { action: 'join', list: 'Press' } })
    }
  }).finally(() => (isChanging = false))
  while (isChanging) {
    const code = `${scans.length}`.padStart(19, '0')
    scans.push((await timed(() => api.post(`/v1/locks/${event.lockId}/scans`, { code }))).ms)
  }
  report('changing 5,000 guests', `${(await change).ms.toFixed(0)} ms; scans meanwhile ${spread(scans)}`)
  await server.stop()
})
