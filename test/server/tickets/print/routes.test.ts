import { describe, expect, test } from 'vitest'
import { LABELS, PASSES_PER_FILE } from '../../../../shared/tickets/print.ts'
import { apiOf, newEvent } from '../../../support/api.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { codesIn, hasPoppler, pageSizes, textIn } from '../../../support/pdf.ts'

const timeout = 120_000

async function pdfAt(api, path) {
  const { status, headers, bytes } = await api.call('GET', path)
  expect([status, headers.get('content-type')]).toEqual([200, 'application/pdf'])
  return bytes
}

describe.skipIf(!hasPoppler)('printed and scanned', { timeout }, () => {
  test.each([
    ['a4', [210, 297]],
    ['letter', [216, 279]],
  ])('a ticket on %s gets in', async (paper, size) => {
    const { api, event } = await startKiosk()
    await api.patch('/v1/printing', { paper })
    const pdf = await pdfAt(api, `/v1/passes/${(await event.issue({ name: 'Zoë (王) \\' })).id}/ticket`)
    expect(pageSizes(pdf)).toEqual([size])
    for (const text of ['Zoë (王) \\', 'Winter Ball', 'VIP']) expect(textIn(pdf)).toContain(text)
    const [code] = await codesIn(pdf)
    expect(await event.scan(code)).toMatchObject({ decision: 'admit', carrier: 'printed' })
  })

  test('a badge of each size gets in at 203 dpi', async () => {
    const { api, event } = await startKiosk()
    for (const [label, { width, height }] of Object.entries(LABELS)) {
      const pass = await event.issue({ name: 'Wolfeschlegelstein '.repeat(10) })
      const pdf = await pdfAt(api, `/v1/passes/${pass.id}/badge?label=${label}`)
      expect(pageSizes(pdf)).toEqual([[width, height].map(Math.round)])
      const [code] = await codesIn(pdf, 203)
      expect(await event.scan(code), label).toMatchObject({ decision: 'admit', pass: { id: pass.id } })
    }
  })

  test('each code of a sheet gets in, and revoked passes are left out', async () => {
    const { api, event, setStatus } = await startKiosk()
    const passes = []
    for (let n = 0; n < 10; n++) passes.push(await event.issue({ tier: n < 3 ? 'Crew' : 'VIP' }))
    await setStatus(passes[0], 'revoked')
    const sheet = async (query) => codesIn(await pdfAt(api, `/v1/events/${event.id}/sheets?${query}`), 203)

    const codes = await sheet('paper=letter')
    expect(codes).toHaveLength(9)
    for (const code of codes) expect((await event.scan(code)).decision).toBe('admit')
    expect((await sheet('tier=Crew')).sort()).toEqual([passes[1].code, passes[2].code].sort())
    expect(await sheet(`passes=${passes[0].id},${passes[5].id}`)).toEqual([passes[5].code])
  })

  test('a key-bound event prints the wallet link on tickets, and no code on badges', async () => {
    const { api, event } = await startKiosk()
    const pass = await event.issue()
    await api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
    const ticket = await pdfAt(api, `/v1/passes/${pass.id}/ticket`)
    expect(await codesIn(ticket)).toEqual([pass.walletUrl])
    expect(textIn(ticket)).toContain('does not open the door')
    expect(await codesIn(await pdfAt(api, `/v1/events/${event.id}/sheets`), 203)).toEqual([pass.walletUrl])
    expect(await codesIn(await pdfAt(api, `/v1/passes/${pass.id}/badge`), 203)).toEqual([])
  })

  test('tickets, sheets and the test badge are in the venue’s language', async () => {
    const { api, event } = await startKiosk()
    const pass = await event.issue()
    for (const [language, headline, sample] of [
      ['de', 'Zeigen Sie diesen Code am Einlass', 'Muster'],
      ['fr', 'Présentez ce code à la porte', 'Exemple'],
      ['es', 'Muestre este código en la puerta', 'Muestra'],
    ]) {
      await api.patch('/v1/venue', { language })
      expect(textIn(await pdfAt(api, `/v1/passes/${pass.id}/ticket`))).toContain(headline)
      expect(textIn(await pdfAt(api, `/v1/events/${event.id}/sheets`))).toContain(headline)
      expect(textIn(await pdfAt(api, '/v1/printing/test-badge'))).toContain(sample)
    }
  })

  test('an erased guest gets no ticket, and no place on a sheet', async () => {
    const { api, event, parts } = await startKiosk()
    const [erased, other] = [await event.issue(), await event.issue()]
    parts.journal.erase('main', [erased.id])
    expect((await api.call('GET', `/v1/passes/${erased.id}/ticket`)).body.error).toBe('guest_erased')
    expect((await api.get(`/v1/events/${event.id}/printable`)).total).toBe(1)
    expect(await codesIn(await pdfAt(api, `/v1/events/${event.id}/sheets`), 203)).toEqual([other.code])
  })

  test('a long list comes in parts, which a revocation does not shift', async () => {
    const { api, event, setStatus } = await startKiosk()
    const passes = []
    for (let n = 0; n < 2 * PASSES_PER_FILE + 22; n++) passes.push(await event.issue({ name: `Guest ${n}` }))
    expect((await api.get(`/v1/events/${event.id}/printable`)).total).toBe(passes.length)
    await setStatus(passes[0], 'revoked')
    expect(await api.get(`/v1/events/${event.id}/printable`)).toMatchObject({
      total: passes.length - 1,
      issued: passes.length,
    })
    const { headers, bytes } = await api.call('GET', `/v1/events/${event.id}/sheets?part=3`)
    expect(headers.get('gatehouse-parts')).toBe('3')
    expect(
      textIn(bytes)
        .match(/Guest \d+/g)
        .sort(),
    ).toEqual(passes.slice(-22).map(({ name }) => name))
  })
})

test('what cannot be printed is refused with its cause', async () => {
  const { api, event, setStatus } = await startKiosk()
  const [pass, revoked] = [await event.issue(), await event.issue()]
  await setStatus(revoked, 'revoked')
  const sheets = `/v1/events/${event.id}/sheets`
  for (const [path, error] of [
    [`/v1/passes/${revoked.id}/ticket`, 'pass_revoked'],
    ['/v1/passes/nobody/badge', 'not_found'],
    [`/v1/passes/${pass.id}/badge?label=poster`, 'invalid_request'],
    [`${sheets}?tier=None`, 'nothing_to_print'],
    [`${sheets}?part=2`, 'nothing_to_print'],
    [`${sheets}?passes=${pass.id},nobody`, 'not_found'],
    [`${sheets}?passes=${'a,'.repeat(PASSES_PER_FILE)}a`, 'invalid_request'],
  ]) {
    expect((await api.call('GET', path)).body.error, path).toBe(error)
  }
})

test('the door gets one badge, and only for a pass that has just come in there', { timeout }, async () => {
  const { api, url, event, advance } = await startKiosk()
  const venue = {
    venueName: 'Hall',
    password: 'a long password',
    eventName: 'Gala',
    timeZone: 'UTC',
    phoneAccess: false,
  }
  const door = apiOf(url, (await api.post('/v1/setup', venue)).kiosk.token)
  const ask = ({ id, pass }, lockId = event.lockId) =>
    door.call('POST', `/v1/locks/${lockId}/badges`, { passId: pass.id, verdictId: id })
  const [pass, late] = [await event.issue(), await event.issue()]
  const [entry, lateEntry] = [await event.scan(pass.code), await event.scan(late.code)]
  expect((await ask(entry)).status).toBe(204)

  await api.patch('/v1/printing', { onAdmission: 'first', label: '62x29', printer: 'QL' })
  expect((await door.call('GET', `/v1/passes/${pass.id}/badge`)).status).toBe(403)
  expect((await ask(entry, (await newEvent(api)).lockId)).status).toBe(403)
  expect((await ask({ ...entry, pass: late })).status).toBe(403)
  expect((await ask(await event.scan(pass.code))).status).toBe(403)
  expect((await ask(await event.scan(pass.code, { direction: 'out' }))).status).toBe(403)
  expect((await ask(entry)).body).toEqual({
    size: LABELS['62x29'],
    printer: 'QL',
    pages: [expect.stringMatching(/^<svg/)],
  })
  expect((await ask(entry)).status).toBe(204)
  advance(121_000)
  expect((await ask(lateEntry)).body.error).toBe('not_just_admitted')
})

test.each([
  ['first', 204],
  ['always', 200],
])(
  'badges set to %s: a re-entry gives %i, a look or an undone entry none',
  { timeout },
  async (onAdmission, again) => {
    const { api, event } = await startKiosk()
    const lock = `/v1/locks/${event.lockId}`
    await api.patch(lock, { rules: { reentry: true } })
    await api.patch('/v1/printing', { onAdmission })
    const { id: passId, code } = await event.issue()
    async function badgeFor({ id: verdictId, decision }) {
      expect(decision).toBe('admit')
      return (await api.call('POST', `${lock}/badges`, { passId, verdictId })).status
    }

    expect(await badgeFor(await event.scan(code, { look: true }))).toBe(403)
    const mistake = await event.scan(code)
    await api.post(`/v1/passes/${passId}/undo`, { verdictId: mistake.id })
    expect(await badgeFor(mistake)).toBe(403)
    expect(await badgeFor(await event.scan(code))).toBe(200)
    await event.scan(code, { direction: 'out' })
    expect(await badgeFor(await event.scan(code))).toBe(again)
  },
)
