import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

// Mocks of ticket shops, on loopback. Their guests are made up.

const TOKEN = 'made-up-shop-token'
const seconds = () => Math.floor(Date.now() / 1000)
const isoSeconds = () => new Date().toISOString().replace(/\.\d+/, '')

/** `fault` may answer a request in the shop's place. `loseAnswers` counts POSTs that are carried out and not answered. */
async function startShop(onEnd, answer) {
  const shop = { url: '', requests: [], fault: undefined, loseAnswers: 0 }
  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams } = new URL(request.url, shop.url)
    const { method, headers } = request
    const asked = {
      method,
      path,
      headers,
      query: Object.fromEntries(searchParams),
      body: await text(request),
    }
    shop.requests.push(asked)
    const [status, body, more] = shop.fault?.(asked) ?? answer(asked) ?? [404, { error: 'NOT_FOUND' }]
    if (method === 'POST' && shop.loseAnswers > 0) return (shop.loseAnswers--, response.destroy())
    response.writeHead(status, { 'content-type': 'application/json', ...more })
    response.end(typeof body === 'string' ? body : JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => void server.close().closeAllConnections())
  return Object.assign(shop, {
    url: `http://127.0.0.1:${server.address().port}`,
    posts: () => shop.requests.filter(({ method }) => method === 'POST'),
  })
}

export async function startEventbrite(onEnd = onTestFinished) {
  const attendees = []
  const shop = await startShop(onEnd, ({ path, query, headers }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return [400, { error: 'INVALID_AUTH', status_code: 400 }]
    if (path !== '/v3/events/77/attendees/') return undefined
    const { changed_since: since = '', continuation = 'from-0' } = query
    if (since && !/^[\d-]{10}T[\d:]{8}Z$/.test(since)) return [400, { error: 'ARGUMENTS_ERROR' }]
    const found = attendees.filter(({ changed }) => changed >= since)
    const from = Number(continuation.slice(5))
    const has_more_items = from + 50 < found.length
    const pagination = { has_more_items, ...(has_more_items && { continuation: `from-${from + 50}` }) }
    return [200, { pagination, attendees: found.slice(from, from + 50) }]
  })
  const change = (attendee, more, status = attendee.barcodes[0].status) => {
    Object.assign(attendee.barcodes[0], { status, changed: isoSeconds() })
    Object.assign(attendee, { changed: isoSeconds() }, more)
  }
  return Object.assign(shop, {
    name: 'Eventbrite',
    settings: { kind: 'eventbrite', url: shop.url, event: '77', token: TOKEN },
    change,
    sell(name, more = {}) {
      const id = `${5000 + attendees.length}`
      const barcode = `8812345${id}001`
      const attendee = {
        ...{
          id,
          order_id: '8812345',
          changed: isoSeconds(),
          status: 'Attending',
          ticket_class_name: 'Stalls',
        },
        ...{ cancelled: false, refunded: false, checked_in: false, answers: [], barcode },
        profile: { name, email: `guest${id}@example.org` },
        barcodes: [{ barcode, status: 'unused', changed: isoSeconds() }],
        ...more,
      }
      attendees.push(attendee)
      return attendee
    },
    checkIn: (attendee) => change(attendee, { checked_in: true, status: 'Checked In' }, 'used'),
  })
}

export async function startTicketTailor(onEnd = onTestFinished) {
  const lists = { issued_tickets: [], orders: [], check_ins: [] }
  const add = (list, prefix, item) => {
    lists[list].unshift({
      id: `${prefix}_${lists[list].length + 1}`,
      event_id: 'ev_77',
      created_at: seconds(),
      ...item,
    })
    return lists[list][0]
  }
  const checkIn = ({ id }, quantity = 1, check_in_at = seconds() - 5) =>
    add('check_ins', 'ci', { issued_ticket_id: id, quantity, check_in_at })
  const shop = await startShop(onEnd, ({ method, path, query, headers, body }) => {
    if (headers.authorization !== `Basic ${btoa(`${TOKEN}:`)}`) return [403, { error_code: 'FORBIDDEN' }]
    const [, , list, id] = path.split('/')
    if (list === 'events') return id === 'ev_77' ? [200, { id }] : undefined
    if (method === 'POST') {
      const form = Object.fromEntries(new URLSearchParams(body))
      return [201, checkIn({ id: form.issued_ticket_id }, Number(form.quantity), Number(form.check_in_at))]
    }
    if (id) return [200, lists[list].find((item) => item.id === id)]
    const { limit, starting_after, 'created_at.gte': since = 0, ...filters } = query
    const found = lists[list].filter(
      (item) =>
        item.created_at >= since && Object.entries(filters).every(([name, value]) => item[name] === value),
    )
    const from = found.findIndex((item) => item.id === starting_after) + 1
    const data = found.slice(from, from + Math.min(limit, 100))
    const next = from + data.length < found.length ? `/${list}?starting_after=${data.at(-1).id}` : null
    return [200, { data, links: { next, previous: null } }]
  })
  return Object.assign(shop, {
    name: 'Ticket Tailor',
    settings: { kind: 'ticket-tailor', url: shop.url, event: '77', token: TOKEN },
    checkIn,
    checkIns: () => lists.check_ins.toReversed().map((one) => (one.quantity > 0 ? 'in' : 'out')),
    sell(full_name, more = {}, ofOrder = {}) {
      const { created_at = seconds() } = more
      const order = add('orders', 'or', { status: 'completed', refund_amount: 0, created_at, ...ofOrder })
      return add('issued_tickets', 'it', {
        ...{ full_name, order_id: order.id, barcode: `Tq7x${order.id.slice(3)}Zk`, description: 'Stalls' },
        ...{ status: 'valid', voided_at: null, email: null, custom_questions: [], ...more },
      })
    },
    void(ticket, refund_amount = 0) {
      Object.assign(ticket, { status: 'voided', voided_at: seconds() })
      Object.assign(
        lists.orders.find(({ id }) => id === ticket.order_id),
        { refund_amount },
      )
    },
  })
}

/** As much of pretix as check-ins need. */
export async function startPretixCheckIns(onEnd = onTestFinished) {
  const orders = []
  const nonces = new Set()
  const lists = [{ id: 3, all_products: true, limit_products: [], subevent: null }]
  const positions = () => orders.flatMap((order) => order.positions)
  const checkIn = (
    { checkins },
    type = 'entry',
    datetime = new Date(Date.now() - 5000).toISOString(),
    list = 3,
  ) => checkins.push({ id: positions().flatMap((one) => one.checkins).length + 1, list, type, datetime })
  const page = (results) => [200, { next: null, results }, { 'x-page-generated': new Date().toISOString() }]
  const shop = await startShop(onEnd, ({ path, headers, body }) => {
    if (headers.authorization !== `Token ${TOKEN}`) return [401, { detail: 'Invalid token.' }]
    if (path === '/api/v1/organizers/hall/checkinrpc/redeem/') {
      const {
        secret,
        nonce,
        type,
        datetime,
        lists: [list],
      } = JSON.parse(body)
      const position = positions().find((one) => one.secret === secret)
      if (!position) return [404, { status: 'error', reason: 'invalid' }]
      if (!nonces.has(nonce)) checkIn(position, type, datetime, list)
      nonces.add(nonce)
      return [201, { status: 'ok' }]
    }
    const [list, id] = path.replace('/api/v1/organizers/hall/events/ball/', '').split('/')
    if (list === '') return [200, { slug: 'ball', has_subevents: false }]
    if (list === 'orderpositions') return [200, positions().find((one) => `${one.id}` === id)]
    return page(
      {
        orders,
        checkinlists: lists,
        items: [{ id: 1, name: { en: 'Stalls' }, admission: true, variations: [] }],
      }[list] ?? [],
    )
  })
  return Object.assign(shop, {
    name: 'pretix',
    settings: { kind: 'pretix', url: shop.url, organizer: 'hall', event: 'ball', token: TOKEN },
    lists,
    checkIn,
    checkIns: () =>
      positions().flatMap(({ checkins }) => checkins.map(({ type }) => (type === 'exit' ? 'out' : 'in'))),
    sell(attendee_name) {
      const id = orders.length + 1
      const secret = `m4dz7upsecret${id}k9w`
      const position = {
        id,
        positionid: 1,
        item: 1,
        attendee_name,
        secret,
        barcode: secret,
        checkins: [],
        answers: [],
      }
      orders.push({ code: `ABC${id}`, status: 'p', last_modified: isoSeconds(), positions: [position] })
      return position
    },
  })
}

/** Connects the mock to the kiosk's event. */
export async function connect({ api, event }, shop, more = {}) {
  const { id } = await api.post(`/v1/events/${event.id}/sources`, { ...shop.settings, ...more })
  const trySync = (at = { api }) => at.api.call('POST', `/v1/sources/${id}/sync`, {})
  return {
    id,
    trySync,
    status: () => api.get(`/v1/sources/${id}/check-ins`),
    sync: (at = { api }) => at.api.post(`/v1/sources/${id}/sync`),
    guests: async () => (await api.get(`/v1/events/${event.id}/passes?limit=500`)).items,
  }
}
