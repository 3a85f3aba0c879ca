import { sourceServer } from './source-server.ts'

export const TOKEN = 'made-up-token-5f2k'
const EVENT = '/api/v1/organizers/club/events/ball/'

/** pretix's orders and catalogue, written from its API reference. All people are made up. */
export async function pretixShop(atEnd?) {
  let [time, ids] = [Date.UTC(2027, 0, 1), 0]
  const now = () => new Date((time += 1000)).toISOString()
  const lists = {
    orders: [],
    items: [
      {
        id: 1,
        name: { de: 'Eintritt', en: 'Entry' },
        admission: true,
        variations: [{ id: 7, value: { en: 'Balcony' } }],
      },
      { id: 2, name: { en: 'T-shirt' }, admission: false, variations: [] },
    ],
    questions: [
      { id: 1, question: { en: 'Diet' }, type: 'S' },
      { id: 2, question: { en: 'Photo' }, type: 'F' },
    ],
    subevents: [],
  }
  const shop = await sourceServer(({ url, headers }) => {
    if (headers.authorization !== `Token ${shop.token}`)
      return { status: 401, body: { detail: 'Invalid token.' } }
    const name = url.pathname.replace(EVENT, '').slice(0, -1)
    if (!lists[name]) return { status: 403, body: {} }
    const { page = 1, modified_since = '', include_canceled_positions } = Object.fromEntries(url.searchParams)
    const all =
      name === 'orders'
        ? lists.orders
            .filter((order) => order.last_modified >= modified_since)
            .map((order) => ({
              ...order,
              positions: order.positions.filter(({ canceled }) => include_canceled_positions || !canceled),
            }))
        : lists[name]
    const next = new URL(url)
    next.searchParams.set('page', +page + 1)
    return {
      headers: { 'content-type': 'application/json', 'x-page-generated': now() },
      body: {
        count: all.length,
        next: all.length > page * 2 ? next : null,
        results: all.slice(page * 2 - 2, page * 2),
      },
    }
  }, atEnd)

  return Object.assign(shop, {
    lists,
    token: TOKEN,
    settings: {
      kind: 'pretix',
      url: shop.origin,
      organizer: 'club',
      event: 'ball',
      token: TOKEN,
      checkIns: false,
    },
    sell(positions = [{}], more = {}) {
      const order = {
        code: `ORD${++ids}`,
        status: 'p',
        email: `buyer${ids}@example.org`,
        last_modified: now(),
        refunds: [],
        positions: positions.map((position) => ({
          id: ++ids,
          item: 1,
          secret: `k3x9secret${ids}q7w2m5z8`,
          attendee_name: `Guest ${ids}`,
          blocked: null,
          ...position,
        })),
        ...more,
      }
      lists.orders.push(order)
      const change = (ofOrder, ofFirst?) => {
        Object.assign(order, ofOrder, { last_modified: now() })
        Object.assign(order.positions[0], ofFirst)
      }
      return { ...order.positions[0], order, change }
    },
  })
}
