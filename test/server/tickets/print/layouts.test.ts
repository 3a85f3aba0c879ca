import { describe, expect, test } from 'vitest'
import { LABELS } from '../../../../shared/tickets/print.ts'
import { settled, startVenue } from '../../../support/fleet.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { codesIn, hasPoppler, textIn } from '../../../support/pdf.ts'

const timeout = 120_000
const face = { width: 101.6, height: 76.2 }
const at = (x, y, width, height) => ({ x, y, width, height })
/** The code is too small, and the company lies right across it. */
const layout = {
  face,
  items: [
    { shows: 'code', ...at(70, 30, 10, 10) },
    { shows: 'name', ...at(4, 4, 90, 18), size: 12, bold: true },
    { shows: 'field', label: 'Company', ...at(4, 25, 95, 20), tone: 'inverted' },
    { shows: 'order', ...at(4, 60, 40, 8), align: 'right' },
  ],
}
const fields = { Company: 'Made-up Works', Seat: 'F12', Diet: 'Nut allergy' }

async function laidOut() {
  const kiosk = await startKiosk()
  const path = `/v1/events/${kiosk.event.id}`
  const pdf = async (path) => {
    const { status, bytes } = await kiosk.api.call('GET', path)
    expect(status, path).toBe(200)
    return bytes
  }
  return { ...kiosk, path, pdf, text: async (path) => textIn(await pdf(path)).replace(/\s+/g, ' ') }
}

describe.skipIf(!hasPoppler)('printed', { timeout }, () => {
  test('the date, the place and the shown fields need no layout', async () => {
    const { api, event, path, text } = await laidOut()
    await api.patch('/v1/venue', { language: 'de' })
    await api.patch(path, {
      timeZone: 'Asia/Tokyo',
      startsAt: '2027-03-05T10:30:00Z',
      endsAt: '2027-03-05T23:00',
      place: 'Saal 2',
      shownFields: { Company: ['badge'], Seat: ['ticket'], Diet: ['verdict'] },
    })
    const { id } = await event.issue({ fields })
    for (const [printout, shown, hidden] of [
      [`/v1/passes/${id}/badge`, fields.Company, fields.Seat],
      [`/v1/passes/${id}/ticket`, fields.Seat, fields.Company],
      [`${path}/sheets`, fields.Seat, fields.Company],
    ]) {
      const words = await text(printout)
      for (const part of ['5. März 2027, 19:30 – 23:00', 'Saal 2', shown]) expect(words).toContain(part)
      for (const part of [hidden, fields.Diet]) expect(words).not.toContain(part)
    }
  })

  test('placing a field shows it, a ticked one gets room, and an unticked one goes', async () => {
    const { api, event, path, text } = await laidOut()
    await api.patch(path, { shownFields: { Company: ['verdict'] } })
    await api.put(`${path}/layouts/badge`, layout)
    expect((await api.get(path)).shownFields).toEqual({ Company: ['verdict', 'badge'] })
    const badge = `/v1/passes/${(await event.issue({ fields, order: 'A-77' })).id}/badge`
    expect(await text(badge)).toMatch(/Made-up Works.*A-77/)
    expect(await text(badge)).not.toContain('Winter Ball')
    await api.patch(path, { shownFields: { Company: [], Seat: ['badge'] } })
    expect(await text(badge)).toContain('F12')
    expect(await text(badge)).not.toContain('Made-up Works')
    await api.delete(`${path}/layouts/badge`)
    expect(await text(badge)).toContain('Winter Ball')
  })

  test('the code is read back from every label and paper, however long the text', async () => {
    const { api, event, path, pdf } = await laidOut()
    for (const kind of ['badge', 'ticket']) await api.put(`${path}/layouts/${kind}`, layout)
    const long = 'Wolfeschlegelstein '.repeat(10)
    const pass = await event.issue({ name: long, fields: { Company: long } })
    for (const printout of [
      ...Object.keys(LABELS).map((label) => `/v1/passes/${pass.id}/badge?label=${label}`),
      `/v1/passes/${pass.id}/ticket?paper=letter`,
      `${path}/sheets?paper=a4`,
    ]) {
      expect(await codesIn(await pdf(printout), 203), printout).toEqual([pass.code])
    }
  })

  test('the preview has a made-up guest whose code admits nobody, and any label stays text', async () => {
    const { api, event, path, pdf } = await laidOut()
    const items = [layout.items[0], { shows: 'field', label: '__proto__', ...at(4, 4, 50, 9) }]
    await api.put(`${path}/layouts/badge`, { face, items })
    const preview = await pdf(`${path}/layouts/badge/preview`)
    expect(textIn(preview)).toContain('__proto__')
    expect((await event.scan((await codesIn(preview, 203))[0])).decision).toBe('deny')
  })
})

test('a layout or a logo that cannot be printed is refused, and changes nothing', { timeout }, async () => {
  const { api, path } = await laidOut()
  const [code, name, company] = layout.items
  for (const [kind, items, cause] of [
    ['ticket', [name, company], /must have a code/],
    ['badge', [code, code], /at most one code/],
    ['badge', [{ ...name, shows: 'field' }], /label/],
    ['badge', [{ ...name, width: 0 }], /width/],
    ['badge', Array(300).fill(name), /items/],
    ['poster', [], /kind/],
  ]) {
    const { status, body } = await api.call('PUT', `${path}/layouts/${kind}`, { face, items })
    expect([status, body.message]).toEqual([400, expect.stringMatching(cause)])
  }
  expect(await api.get(`${path}/layouts/ticket`)).toEqual({})
  expect((await api.get(path)).shownFields ?? {}).toEqual({})
  for (const jpeg of ['AAAA', '/9j/AAAA']) {
    const { body } = await api.call('PUT', '/v1/printing/logo', { logoUrl: '', jpeg })
    expect(body).toMatchObject({ error: 'invalid_logo', message: expect.stringContaining('not a JPEG') })
  }
})

test(
  'a layout reaches other computers, is copied with its event, and goes with it',
  { timeout },
  async () => {
    const [host, other] = await startVenue()
    const path = `/v1/events/${host.event.id}`
    await host.api.patch(path, { startsAt: '2027-03-05T19:30' })
    const saved = await host.api.put(`${path}/layouts/badge`, layout)
    await settled(host, other)
    const copy = await other.api.post(`${path}/copies`, { startsAt: '2027-03-12T19:30' })
    await other.api.delete(`${path}/layouts/badge`)
    await settled(host, other)
    expect(await host.api.get(`${path}/layouts/badge`)).toEqual({})
    expect(await host.api.get(`/v1/events/${copy.id}/layouts/badge`)).toEqual(saved)
    await host.api.delete(`/v1/events/${copy.id}`)
    expect(
      host.parts.store.all("SELECT id FROM records WHERE kind = 'layout' AND value IS NOT NULL"),
    ).toEqual([])
  },
)
