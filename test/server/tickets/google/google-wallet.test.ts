import * as fc from 'fast-check'
import { jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { saveLink } from '../../../../server/tickets/google/save-link.ts'
import { MINUTE } from '../../../../shared/base/clock.ts'
import { googleAccount } from '../../../support/google-account.ts'
import { startKiosk } from '../../../support/kiosk.ts'

const { email, pem, publicKey, upload } = googleAccount()
const ID = /^3388000000012345678\.[\w.-]+$/

async function opened(url) {
  const [, jwt] = /^https:\/\/pay\.google\.com\/gp\/v\/save\/(.+)$/.exec(url)
  expect(jwt.length).toBeLessThanOrEqual(1800)
  const options = { issuer: email, audience: 'google', algorithms: ['RS256'] }
  const { payload: claims } = await jwtVerify(jwt, publicKey, options)
  expect(claims).toMatchObject({ typ: 'savetowallet', origins: [], iat: expect.any(Number) })
  const [[ticketClass], [ticket]] = [claims.payload.eventTicketClasses, claims.payload.eventTicketObjects]
  expect(ticketClass).toMatchObject({ id: expect.stringMatching(ID), reviewStatus: 'UNDER_REVIEW' })
  expect(ticket).toMatchObject({ id: expect.stringMatching(ID), classId: ticketClass.id, state: 'ACTIVE' })
  return { ticketClass, ticket }
}

async function googleKiosk() {
  const kiosk = await startKiosk()
  await kiosk.api.put('/v1/google-wallet', upload)
  return {
    ...kiosk,
    saved: async ({ id }) => opened((await kiosk.api.get(`/v1/passes/${id}/google-wallet`)).url),
  }
}

test('the link holds the event and the guest, its code gets in, and a reissue makes another object', async () => {
  const { api, event, saved } = await googleKiosk()
  await api.patch('/v1/venue', { language: 'de' })
  const dated = { timeZone: 'Europe/Berlin', startsAt: '2027-03-05T19:30', endsAt: '2027-03-05T23:00' }
  await api.patch(`/v1/events/${event.id}`, { ...dated, place: 'Saal 2', shownFields: { Seat: ['ticket'] } })
  const pass = await event.issue({ name: '李 "Zoë"', fields: { Seat: 'F12', Diet: 'Nut allergy' } })
  const first = await saved(pass)
  expect(first.ticketClass).toMatchObject({
    eventName: { defaultValue: { language: 'de', value: 'Winter Ball' } },
    dateTime: { start: '2027-03-05T19:30:00+01:00', end: '2027-03-05T23:00:00+01:00' },
  })
  expect(first.ticket.ticketHolderName).toBe(pass.name)
  expect(first.ticket.textModulesData.slice(1)).toEqual([
    { header: 'Ort', body: 'Saal 2' },
    { header: 'Seat', body: 'F12' },
  ])
  expect(await saved(pass)).toEqual(first)

  await api.post(`/v1/passes/${pass.id}/reissue`)
  const second = await saved(pass)
  expect(second.ticketClass).toEqual(first.ticketClass)
  expect(second.ticket.id).not.toBe(first.ticket.id)
  expect((await event.scan(first.ticket.barcode.value)).decision).toBe('deny')
  expect((await event.scan(second.ticket.barcode.value)).reason).toBe('ok')
})

test('a short link leads to Google until it runs out, or the pass is reissued, revoked or erased', async () => {
  const { api, url, event, parts, advance, setStatus } = await googleKiosk()
  const endings = [
    [(pass) => api.post(`/v1/passes/${pass.id}/reissue`), undefined],
    [(pass) => setStatus(pass, 'revoked'), 'pass_revoked'],
    [(pass) => parts.journal.erase('main', [pass.id]), 'guest_erased'],
    [() => advance(16 * MINUTE), undefined],
    [() => api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true }), 'key_bound_only'],
  ]
  for (const [end, error] of endings) {
    const pass = await event.issue()
    const link = await api.post(`/v1/passes/${pass.id}/google-wallet-links`)
    const follow = () => fetch(url + new URL(link.url).pathname, { redirect: 'manual' })
    const { ticket } = await opened((await follow()).headers.get('location'))
    expect(ticket.barcode).toEqual({ type: 'QR_CODE', value: pass.code })
    await end(pass)
    expect((await follow()).status).toBe(error === 'key_bound_only' ? 409 : 404)
    expect((await api.call('GET', `/v1/passes/${pass.id}/google-wallet`)).body.error).toBe(error)
  }
})

test('the key is checked, kept sealed, never given back, and can be removed', async () => {
  const { api, event, parts } = await googleKiosk()
  const withKey = (private_key) => JSON.stringify({ client_email: email, private_key })
  for (const [change, error] of [
    [{ issuerId: 'BCR2DN4T' }, 'invalid_request'],
    [{ keyFile: pem }, 'unreadable_file'],
    [{ keyFile: withKey('no key') }, 'unreadable_file'],
    [{ keyFile: withKey(googleAccount(1024).pem) }, 'key_not_rsa'],
  ]) {
    expect((await api.call('PUT', '/v1/google-wallet', { ...upload, ...change })).body.error).toBe(error)
  }
  expect(await api.get('/v1/google-wallet')).toEqual({ account: { issuerId: upload.issuerId, email } })
  expect(JSON.stringify(parts.store.all('SELECT * FROM local_settings'))).not.toContain(pem.split('\n')[2])
  await api.delete('/v1/google-wallet')
  const { body } = await api.call('POST', `/v1/passes/${(await event.issue()).id}/google-wallet-links`, {})
  expect(body.error).toBe('google_wallet_not_set_up')
})

test('any pass fits the safe length, with its whole code', { timeout: 60_000 }, async () => {
  const { code } = await (await startKiosk()).event.issue()
  const text = fc.string({ unit: fc.constantFrom(...'a"李😀 '), minLength: 1, maxLength: 200, size: 'max' })
  const fields = fc.array(fc.tuple(text, text), { maxLength: 12 })
  const dates = { startsAt: '2027-03-05T19:30:00+01:00', endsAt: '2027-03-05T23:00:00+01:00' }
  const account = { issuerId: upload.issuerId, email, key: pem }
  await fc.assert(
    fc.asyncProperty(
      fc.record({ venue: text, event: text, name: text, place: text, fields }),
      async (facts) => {
        const pass = { ...facts, ...dates, id: 'p', eventId: 'e', language: 'en', code }
        const { ticket } = await opened(await saveLink(pass, account, Date.now()))
        expect(ticket.barcode.value).toBe(code)
        expect(ticket.ticketHolderName.isWellFormed()).toBe(true)
      },
    ),
    { seed: 1, numRuns: 25 },
  )
})
