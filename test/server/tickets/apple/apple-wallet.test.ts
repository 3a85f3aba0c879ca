import { hash } from 'node:crypto'
import * as fc from 'fast-check'
import { unzipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readFile } from '../../../../server/tickets/apple/files.ts'
import { DAY, MINUTE } from '../../../../shared/base/clock.ts'
import { signedInApi } from '../../../support/api.ts'
import { hasOpenssl, makeChain, uploadOf } from '../../../support/apple-chain.ts'
import { startKiosk } from '../../../support/kiosk.ts'

const KEYCHAIN = '-legacy -certpbe PBE-SHA1-RC2-40 -keypbe PBE-SHA1-3DES -macalg sha1'

describe.skipIf(!hasOpenssl)('Apple Wallet', () => {
  let chain
  beforeAll(() => void (chain = makeChain()), 60_000)
  afterAll(() => chain.remove())

  const files = (...names) => names.map(chain.read)
  const pems = () => files('pass.pem', 'pass.key', 'wwdr.pem')
  const p12 = (password, options = KEYCHAIN) =>
    chain.openssl(`pkcs12 -export -in pass.pem -inkey pass.key ${options} -passout`, `pass:${password}`)
  const der = (name) => chain.openssl(`x509 -in ${name}.pem -outform DER`)
  const upload = async (api, ...given) => (await api.call('PUT', '/v1/apple-wallet', uploadOf(...given))).body

  function verified(bytes) {
    const { signature, 'manifest.json': manifest, ...contents } = unzipSync(bytes)
    chain.write('signature', signature)
    chain.write('manifest.json', manifest)
    for (const tool of ['cms', 'smime']) {
      chain.openssl(
        `${tool} -verify -binary -inform DER -in signature -content manifest.json -CAfile root.pem -purpose any`,
      )
    }
    const hashes = Object.entries(contents).map(([name, file]) => [name, hash('sha1', file)])
    expect(JSON.parse(`${Buffer.from(manifest)}`)).toEqual(Object.fromEntries(hashes))
    expect(contents).toHaveProperty(['icon.png'])
    return JSON.parse(`${Buffer.from(contents['pass.json'])}`)
  }

  test('openssl verifies the pass, its barcode gets in, and a reissue keeps its serial number', async () => {
    const { api, event } = await startKiosk()
    const pass = await event.issue({ name: '李 "Zoë"' })
    const download = () => api.call('GET', `/v1/passes/${pass.id}/pkpass`)
    expect((await download()).body.error).toBe('apple_wallet_not_set_up')
    await upload(api, [p12('secret'), der('wwdr')], 'secret')
    const first = verified((await download()).bytes)
    expect(`${chain.openssl('cms -cmsout -print -inform DER -in signature')}`).toContain('signingTime')
    expect(first).toMatchObject({ passTypeIdentifier: 'pass.test.gatehouse', teamIdentifier: 'TEAM123456' })
    expect(first.eventTicket.secondaryFields[0].value).toBe(pass.name)

    await api.post(`/v1/passes/${pass.id}/reissue`)
    const second = verified((await download()).bytes)
    expect(second.serialNumber).toBe(first.serialNumber)
    expect((await event.scan(first.barcodes[0].message)).decision).toBe('deny')
    expect((await event.scan(second.barcodes[0].message)).reason).toBe('ok')
    await api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
    expect((await download()).body.error).toBe('key_bound_only')
  })

  test('labels are in the venue’s language, and an erased guest gets no pass', async () => {
    const { api, event, parts } = await startKiosk()
    const { id } = await event.issue()
    const download = () => api.call('GET', `/v1/passes/${id}/pkpass`)
    await upload(api, pems())
    for (const [language, label] of Object.entries({ de: 'Gast', fr: 'Invité', es: 'Invitado' })) {
      await api.patch('/v1/venue', { language })
      expect(verified((await download()).bytes).eventTicket.secondaryFields[0].label).toBe(label)
    }
    parts.journal.erase('main', [id])
    expect((await download()).body.error).toBe('guest_erased')
  })

  test('the date, the place and the fields for tickets are on the pass', async () => {
    const { api, event } = await startKiosk()
    await upload(api, pems())
    await api.patch('/v1/venue', { language: 'de' })
    const dated = { timeZone: 'Europe/Berlin', startsAt: '2027-03-05T19:30', place: 'Saal 2' }
    await api.patch(`/v1/events/${event.id}`, { ...dated, shownFields: { Seat: ['ticket'] } })
    const { id } = await event.issue({ fields: { Seat: 'F12', Diet: 'Nut allergy' } })
    const { relevantDate, eventTicket } = verified((await api.call('GET', `/v1/passes/${id}/pkpass`)).bytes)
    expect(relevantDate).toBe('2027-03-05T19:30:00+01:00')
    expect(eventTicket.secondaryFields[1].value).toBe('Fr., 5. März 2027, 19:30')
    expect(eventTicket.auxiliaryFields.map(({ value }) => value)).toEqual(['VIP', 'Saal 2', 'F12'])
    const keys = Object.values(eventTicket).flatMap((fields) => fields.map(({ key }) => key))
    expect(keys).toEqual([...new Set(keys)])
    expect(JSON.stringify(eventTicket)).not.toContain('Nut allergy')
  })

  test('takes the forms that people have, and gives back no key', async () => {
    const { api } = await startKiosk()
    const [certificate, , wwdr] = pems()
    const key = (options) => chain.openssl(`${options} -in pass.key -passout pass:secret`)
    const fromWindows = (pem) => Buffer.from(`\ufeff${pem}`.replaceAll('\n', ' \r\n  '), 'utf16le')
    for (const given of [
      [[p12(''), wwdr]],
      [[p12('größe'), wwdr], 'größe'],
      [[p12('größe', '-certfile wwdr.pem')], 'größe'],
      [[der('wwdr'), der('pass'), chain.openssl('rsa -in pass.key -traditional -outform DER')]],
      [[certificate, key('rsa -traditional -aes128'), wwdr], 'secret'],
      [[certificate, key('pkcs8 -topk8 -outform DER'), wwdr], 'secret'],
      [[Buffer.concat([...pems(), chain.read('root.pem')])]],
      [pems().map(fromWindows)],
    ]) {
      await api.delete('/v1/apple-wallet')
      expect(await upload(api, ...given)).toEqual({
        certificate: {
          passTypeId: 'pass.test.gatehouse',
          teamId: 'TEAM123456',
          expiresAt: expect.any(String),
          state: 'valid',
        },
      })
    }
    expect(await upload(api, [p12('')])).toHaveProperty('certificate')
  })

  test('a PEM reads the same however its lines are broken', async () => {
    const pem = `${chain.read('pass.pem')}`
    const gap = fc.string({ unit: fc.constantFrom(' ', '\t', '\r', '\n', '\u00a0') })
    await fc.assert(
      fc.asyncProperty(gap, fc.constantFrom('utf8', 'utf16le', 'latin1'), async (gap, encoding) => {
        const found = await readFile(Buffer.from(pem.replaceAll('\n', gap), encoding), '')
        expect(found.map(String)).toEqual([pem])
      }),
    )
  })

  test('refuses with the cause', async () => {
    const { api } = await startKiosk()
    chain.certify('lookalike', '/CN=Test WWDR/OU=G4', { by: 'root' })
    for (const [error, ...given] of [
      ['wrong_password', [p12('secret')], 'Secret'],
      ['wrong_password', [chain.openssl('pkcs8 -topk8 -in pass.key -passout pass:secret')]],
      ['key_mismatch', files('pass.pem', 'root.key', 'wwdr.pem')],
      ['no_key', files('pass.pem', 'wwdr.pem')],
      ['no_wwdr', files('pass.pem', 'pass.key')],
      ['wwdr_mismatch', files('pass.pem', 'pass.key', 'lookalike.pem')],
      ['no_pass_certificate', files('wwdr.pem', 'wwdr.key')],
      ['unreadable_file', ['a shopping list']],
      ['unreadable_file', [p12('').subarray(0, 900)]],
      ['invalid_request', [Buffer.alloc(50_000)]],
    ]) {
      expect((await upload(api, ...given)).error).toBe(error)
    }
    expect(await api.get('/v1/apple-wallet')).toEqual({})
  })

  test('warns before the certificate expires, and signs nothing after', async () => {
    const { api, event, advance, url } = await startKiosk()
    const pass = await event.issue()
    await upload(api, pems())
    advance(340 * DAY)
    expect((await (await signedInApi(url)).get('/v1/apple-wallet')).certificate.state).toBe('expiring')
    advance(26 * DAY)
    const later = await signedInApi(url)
    expect((await later.call('GET', `/v1/passes/${pass.id}/pkpass`)).body.error).toBe('certificate_expired')
    expect((await upload(later, pems())).error).toBe('certificate_expired')
  })

  test('a guest’s link dies with a reissue, a revocation or time', async () => {
    const { api, anonymous, event, advance, setStatus, logged } = await startKiosk()
    await upload(api, pems())
    for (const end of [
      (pass) => api.post(`/v1/passes/${pass.id}/reissue`),
      (pass) => setStatus(pass, 'revoked'),
      () => advance(15 * MINUTE),
    ]) {
      const pass = await event.issue()
      const { url } = await api.post(`/v1/passes/${pass.id}/pkpass-links`)
      const { bytes, headers } = await anonymous.call('GET', url)
      expect(headers.get('content-type')).toBe('application/vnd.apple.pkpass')
      expect(verified(bytes).barcodes[0].message).toBe(pass.code)
      expect((await anonymous.call('GET', `${url}x`)).status).toBe(404)
      await end(pass)
      expect((await anonymous.call('GET', url)).body.error).toBe('link_expired')
    }
    expect(logged).toEqual([])
  })
})
