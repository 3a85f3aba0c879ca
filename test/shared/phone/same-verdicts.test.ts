import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { DAY, HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import { PRINTED } from '../../../shared/codes/code-format.ts'
import { Deed } from '../../../shared/phone/deeds.ts'
import { pair } from '../../server/access/people.ts'
import { chanceOf } from '../../simulation/world/chance.ts'
import { newEvent, signedInApi } from '../../support/api.ts'
import { receive, rotatingCode } from '../../support/plain-wallet.ts'
import {
  ANSWERS,
  CHECK_INS,
  COUNTS,
  NAME,
  PARTIES,
  phoneAt,
  SCANS,
  startStillKiosk,
  UNDO_OWN,
} from './phone.ts'

const SEED = process.env.GATEHOUSE_TEST_SEED ?? 4680
const NIGHTS = Number(process.env.GATEHOUSE_TEST_NIGHTS ?? 1)
const MOVES = 45

const STEPS = [
  { id: 'waiver', kind: 'waiver', text: 'It is loud.', once: true },
  { id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 200, tiers: ['vip'] },
  { id: 'meal', kind: 'question', text: 'Which meal?', choices: ['Fish', 'Leek'], field: { label: 'Diet' } },
]
/** Each door, with the refusals that its night must have met. Some of its other rules are left to chance. */
const DOORS = {
  'one entry': [{}, ['already_used', 'replaced', 'stale_code', 'unknown_code']],
  're-entry': [{ rules: { reentry: true, entries: 2, waitMinutes: 2 } }, ['too_soon']],
  'daily entries': [{ rules: { entriesPer: 'day', reentry: true, capacity: 3 } }, ['at_capacity']],
  'an inner area': [{ rules: { area: 'Balcony', insideOnly: true, entries: null } }, ['not_inside']],
  'tiers and lists': [
    { rules: { tiers: ['VIP'], lists: ['Press', 'Promo'] } },
    ['wrong_tier', 'not_on_list'],
  ],
  'opening hours': [{ rules: { closesAt: '2020-01-01T00:00' } }, ['outside_hours']],
  'steps and age': [
    { steps: STEPS, minimumAge: 18, birthDateField: 'Born', rules: { entries: 3 } },
    ['step_needed', 'too_young'],
  ],
}
const MANGLINGS = [
  (code) => code,
  (code) => code,
  (code) => `]Q1${code}\r\n`,
  (code) => code + code,
  (code) => code.toLowerCase(),
  (code) => code.replace(/[YZ]/g, (letter) => (letter === 'Y' ? 'Z' : 'Y')),
]

function guestsOn(now) {
  const bornAgo = (years, days = 0) =>
    `${new Date(now).getFullYear() - years}${toIso(now + days * DAY).slice(4, 10)}`
  return [
    {
      name: 'Ada King',
      tier: 'VIP',
      order: 'A1',
      lists: ['Press'],
      fields: { Born: bornAgo(40), Diet: 'None' },
    },
    { name: 'Bob King', tier: 'VIP', order: 'A1', lists: ['Promo'], fields: { Born: bornAgo(12) } },
    { name: 'Cy King', order: 'A1', fields: { Born: bornAgo(18, 1) } },
    { name: 'Zoë Müller', tier: 'vip', fields: { Born: 'long ago' } },
    { name: 'Eve Adams', tier: 'Stalls', lists: ['Promo'] },
  ]
}

async function openNight(kiosk, settings, chance) {
  const { url, clock } = kiosk
  const api = await signedInApi(url)
  const season = await newEvent(api, { keyBoundOnly: chance.oneIn(2) })
  const event = await newEvent(api, { alsoAdmits: [season.id], checkOutAtDayEnd: chance.oneIn(2) })
  const { id } = await api.post(`/v1/events/${event.id}/locks`, { name: 'Side door', ...settings })
  const wrapping = { places: [{ part: { kind: 'json', keys: ['ticket'] } }] }
  await api.post(`/v1/events/${event.id}/wrappings`, wrapping)
  await api.put(`/v1/events/${event.id}/lists/Promo`, { until: toIso(clock() + 10 * MINUTE) })
  const guests = []
  for (const guest of [...guestsOn(clock()), { name: 'Sam Season', tier: 'VIP' }]) {
    const key = randomUUID()
    const barcode = chance.oneIn(3) ? `https://lu.ma/check-in/evt-1?pk=${key}` : key
    const pass = await (guest.name === 'Sam Season' ? season : event).issue({ ...guest, barcode })
    const shown = [barcode, key, JSON.stringify({ ticket: key }), `https://shop.test/?security_code=${key}`]
    guests.push({ ...pass, codes: [pass.code], shown, held: await receive(pass.offerUri) })
  }
  const device = await pair({ ...kiosk, api }, NAME, 'desk')
  const stranger = await (await newEvent(api)).issue()
  return { api, event, id, guests, stranger, device, phone: await phoneAt(device, id, clock, 'desk') }
}

/** All that staff go by. The copy lacks the rest on purpose. */
function gist({ decision, reason, direction, carrier, overrode, notInside, look, remark, by, ...rest }) {
  const { pass: { id, name, tier, eventId } = {}, steps, party, earlierEntry, closedList } = rest
  const said = { decision, reason, direction, carrier, overrode, notInside, look, remark, by, steps }
  // The copy has no guests of events that do not get in.
  const pass = reason === 'wrong_event' ? { id } : { id, name, tier, eventId }
  return JSON.parse(JSON.stringify({ ...said, pass, party, earlierEntry, closedList }))
}

/** The phone and the server are given the same requests, and the phone's copy is only now and then brought up to date. */
async function playNight(kiosk, settings, chance) {
  const night = await openNight(kiosk, settings, chance)
  const { event, id, guests, stranger, device, phone } = night
  const reasons = new Set()
  const direction = () => (chance.oneIn(4) ? 'out' : 'in')
  const someAnswers = () =>
    Object.fromEntries(
      chance.some(
        [
          ['waiver', true],
          ['fee', 'cash'],
          ['meal', 'leek'],
          ['age', true],
        ],
        3,
      ),
    )

  async function both(name, body, [own, theirs] = []) {
    kiosk.advance(1)
    const input = { body: { scanId: randomUUID(), ...body } }
    const verdicts = [
      phone.alone(name, { ...input, verdictId: own?.id }),
      await device.send(name, { ...input, id, verdictId: theirs?.id }),
    ]
    const [given, due] = verdicts.map(({ items, party, ...one }) =>
      items ? { items: items.map(gist), party } : gist({ ...one, party }),
    )
    expect(given, `${name} ${JSON.stringify(body)}`).toEqual(due)
    reasons.add(due.reason)
    const goesOn = due.steps && !due.look && !chance.oneIn(4)
    return goesOn ? both(ANSWERS, { answers: someAnswers() }, verdicts) : verdicts
  }

  const scan = (code) => both(SCANS, { code, direction: direction(), look: chance.oneIn(10) })
  const atDesk = (act) => async (guest) => {
    await act(guest, night.api)
    await phone.sync()
  }
  const forged = ({ code }) =>
    PRINTED.encode(PRINTED.decode(code).map((byte, at) => (at === 28 ? byte ^ 1 : byte)))
  const printed = (guest) => scan(chance.pick(MANGLINGS)(chance.pick(guest.codes)))
  const rotating = async ({ held }, age = chance.pick([0, 0, 20_000, -MINUTE * 2])) =>
    scan(await rotatingCode(held, kiosk.clock() - age))
  const byName = ({ id: passId }) => both(CHECK_INS, { passId, direction: direction() })
  const reissue = atDesk(async (guest, api) => {
    const { body } = await api.call('POST', `/v1/passes/${guest.id}/reissue`, {})
    if (body.code) guest.codes.push(body.code)
  })
  const moves = [
    ...[printed, printed, printed, printed, rotating, rotating, byName, byName, reissue],
    ({ shown }) => scan(chance.pick(MANGLINGS)(chance.pick(shown))),
    ({ shown }) => scan(chance.pick(shown)),
    (guest) => scan(chance.pick([stranger.code, forged(guest), guest.code.slice(1)])),
    ({ id: passId }) => both(CHECK_INS, { passId, override: 'Known to us' }),
    () => both(PARTIES, { passIds: guests.slice(0, 3).map((one) => one.id), direction: direction() }),
    async (guest) => {
      const [own, theirs] = await byName(guest)
      if (own.decision !== 'admit') return
      phone.alone(UNDO_OWN, { id: guest.id, body: { verdictId: own.id } })
      await device.send(UNDO_OWN, { id: guest.id, body: { verdictId: theirs.id } })
    },
    ({ code }) => phone.inContact(SCANS, { body: { code, scanId: randomUUID(), direction: direction() } }),
    async () => {
      // Never more out than in. Only a door in contact can know that the room is empty, and stop at zero.
      for (const change of [2, -1]) {
        const body = { id: randomUUID(), change }
        expect(phone.alone(COUNTS, { body })).toEqual(await device.send(COUNTS, { id, body }))
      }
    },
    atDesk(({ code }, api) => api.post(`/v1/locks/${event.lockId}/scans`, { code, direction: direction() })),
    atDesk(({ id: passId, name }, api) =>
      chance.pick([
        () =>
          api.call('POST', `/v1/passes/${passId}/status`, { status: chance.pick(['suspended', 'revoked']) }),
        () => api.post('/v1/watchlist', { name, until: toIso(kiosk.clock() + 5 * MINUTE) }),
        () => api.call('PATCH', `/v1/passes/${passId}`, { tier: 'Stalls' }),
        () => api.post(`/v1/events/${event.id}/check-outs`),
      ])(),
    ),
    () => chance.pick([phone.sync, phone.catchUp, phone.reload])(),
    async () => {
      kiosk.advance(chance.pick([3 * MINUTE, 15 * MINUTE, 5 * HOUR, DAY]))
      night.api = await signedInApi(kiosk.url)
    },
  ]

  // So that every night meets its door's refusals, whatever the seed.
  for (const { code } of [...guests, guests[0]]) await both(SCANS, { code })
  await reissue(guests[4])
  await both(SCANS, { code: guests[4].code })
  await rotating(guests[0], 2 * MINUTE)
  await scan('no ticket')
  for (let move = 0; move < MOVES; move++) {
    kiosk.advance(1)
    await chance.pick(moves)(chance.pick(guests))
  }
  for (const deed of phone.stored) Deed.parse(deed)
  return reasons
}

test.for(Object.entries(DOORS))(
  "after the same history, a phone's verdict is the server's: %s",
  { timeout: 60_000 * NIGHTS },
  async ([name, [settings, refusals]]) => {
    for (let night = 0; night < NIGHTS; night++) {
      const reasons = await playNight(await startStillKiosk(), settings, chanceOf(SEED, name, night))
      expect([...reasons]).toEqual(expect.arrayContaining(refusals))
    }
  },
)
