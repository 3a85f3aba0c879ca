import { getCACertificates, setDefaultCACertificates } from 'node:tls'
import { expect, onTestFinished, test, vi } from 'vitest'
import { DAY, MINUTE } from '../../../../shared/base/clock.ts'
import { readQr } from '../../../e2e/support/screens.ts'
import { hasOpenssl, makeChain, uploadOf } from '../../../support/apple-chain.ts'
import { googleAccount } from '../../../support/google-account.ts'
import { forkKiosk, startKiosk } from '../../../support/kiosk.ts'
import { LOGIN, startSmtp } from '../../../support/smtp.ts'

const email = 'ada@guest.test'
// Only ever written into mails.
const publicUrl = 'https://door.test'

const eventually = (check) => vi.waitFor(check, { timeout: 20_000 })
const codeIn = (mail) => readQr({ screenshot: () => mail.attachments.find(({ cid }) => cid).content })
const fileNames = (mail) => mail.attachments.map(({ filename }) => filename).sort()

async function smtpServer(options?) {
  const smtp = await startSmtp(options)
  onTestFinished(smtp.stop)
  return smtp
}

async function mailingKiosk(options = {}, start = startKiosk) {
  const [kiosk, smtp] = [await start(options), await smtpServer()]
  const { api } = kiosk
  await api.put('/v1/mail', smtp.settings)
  return {
    ...kiosk,
    smtp,
    send: (pass, body?) => api.post(`/v1/passes/${pass.id}/mail`, body),
    reaches: (pass, state, code?) =>
      eventually(async () => {
        const mail = await api.get(`/v1/passes/${pass.id}/mail`)
        expect([mail.state, mail.problem?.code]).toEqual([state, code])
      }),
    async tryOut(change) {
      await api.put('/v1/mail', { ...smtp.settings, ...change })
      return (await api.call('POST', '/v1/mail/test', { email })).body.error
    },
  }
}

test('the mailed QR code gets in, and names stay text', async () => {
  const { api, event, smtp, send, reaches } = await mailingKiosk()
  const name = '"O\'Hara", <b>李</b> ليلى <eve@evil.test>'
  await api.patch(`/v1/events/${event.id}`, { name: 'Bal <i>d’été</i> & Co' })
  const pass = await event.issue({ name, email })
  await send(pass)
  await reaches(pass, 'sent')
  const [mail] = smtp.mails
  expect(mail.recipients).toEqual([email])
  expect(mail.to.value).toEqual([{ name, address: email }])
  expect(mail.subject).toBe('Your pass for Bal <i>d’été</i> & Co')
  expect(mail.text).toContain(name)
  expect(mail.html).not.toMatch(/<b>李|<i>|127\.0\.0\.1/)
  expect(fileNames(mail)).toEqual(['code.png', 'ticket.pdf'])
  expect((await event.scan(await codeIn(mail))).reason).toBe('ok')
})

test('a mail has the date, the place, the fields for mail and the link to Google Wallet', async () => {
  const { api, event, smtp, send, reaches } = await mailingKiosk()
  await api.put('/v1/google-wallet', googleAccount().upload)
  await api.patch('/v1/venue', { language: 'fr' })
  const shownFields = { '<i>Seat': ['mail'], Diet: ['verdict'] }
  await api.patch(`/v1/events/${event.id}`, { startsAt: '2027-03-05T19:30', place: 'Salle 2', shownFields })
  const pass = await event.issue({ email, fields: { '<i>Seat': '<i>F12', Diet: 'Nut allergy' } })
  await send(pass)
  await reaches(pass, 'sent')
  const [{ text, html }] = smtp.mails
  for (const body of [text, html]) {
    for (const part of ['5 mars 2027, 19:30', 'Salle 2', 'F12', 'https://pay.google.com/gp/v/save/ey'])
      expect(body).toContain(part)
    expect(body).not.toContain('Nut allergy')
  }
  expect(html).not.toContain('<i>')
})

test('an event counts its sent, waiting and unsent passes', async () => {
  const { api, event, parts, smtp, send, reaches, setStatus } = await mailingKiosk()
  const counts = () => api.get(`/v1/events/${event.id}/mail`)
  const [sent, waiting, revoked, erased] = await Promise.all([1, 2, 3, 4].map(() => event.issue({ email })))
  await event.issue()
  await setStatus(revoked, 'revoked')
  parts.journal.erase('main', [erased.id])
  await send(sent)
  await reaches(sent, 'sent')
  expect(await counts()).toEqual({ available: true, sent: 1, waiting: 0, unsent: 1, withoutAddress: 1 })
  await smtp.stop()
  await send(waiting)
  await api.post(`/v1/passes/${sent.id}/reissue`)
  await api.delete('/v1/mail')
  expect(await counts()).toEqual({ available: false, sent: 0, waiting: 1, unsent: 1, withoutAddress: 1 })
})

test('another address must be one mailbox, and becomes the pass’s own', async () => {
  const { api, event, smtp, send, reaches } = await mailingKiosk({ publicUrl })
  const pass = await event.issue()
  const errorFor = async (email) =>
    (await api.call('POST', `/v1/passes/${pass.id}/mail`, { email })).body.error
  expect(await errorFor('')).toBe('no_address')
  for (const bad of ['a@b.test\r\nBcc: c@d.test', 'a,b@c.test', 'x<a@b.test>'])
    expect(await errorFor(bad)).toBe('invalid_request')
  await send(pass, { email })
  await reaches(pass, 'sent')
  expect(smtp.mails[0].text).toContain(pass.walletUrl)
  expect((await api.get(`/v1/passes/${pass.id}`)).email).toBe(email)
})

test('mail waits out being offline and a kill, and is made when it is sent', async () => {
  const { api, event, smtp, send, reaches, setStatus, stop, data } = await mailingKiosk({}, forkKiosk)
  await smtp.stop()
  const [pass, revoked] = [await event.issue({ email }), await event.issue({ email })]
  await send(revoked)
  await send(pass)
  await reaches(pass, 'waiting', 'connection_refused')
  await setStatus(revoked, 'revoked')
  const { code } = await api.post(`/v1/passes/${pass.id}/reissue`)
  await stop('SIGKILL')

  const { mails } = await smtpServer({ port: smtp.port })
  const again = await startKiosk({ data })
  await eventually(async () =>
    expect((await again.api.get('/v1/mail/outbox')).counts).toEqual({ waiting: 0, sent: 1, failed: 1 }),
  )
  expect(await Promise.all(mails.map(codeIn))).toEqual([code])
})

test('4xx is retried, 5xx fails until it is retried by hand, and neither keeps the address', async () => {
  const { api, event, smtp, send, reaches, advance, parts } = await mailingKiosk()
  smtp.refuse = { 'full@guest.test': 452, 'gone@guest.test': 550 }
  const [full, gone] = [
    await event.issue({ email: 'full@guest.test' }),
    await event.issue({ email: 'gone@guest.test' }),
  ]
  await send(full)
  await send(gone)
  await reaches(full, 'waiting', 'deferred')
  await reaches(gone, 'failed', 'recipient_refused')
  expect(JSON.stringify(parts.store.all('SELECT * FROM outbox'))).not.toContain('guest.test')
  smtp.refuse = {}
  advance(MINUTE)
  await reaches(full, 'sent')
  const [failed] = (await api.get('/v1/mail/outbox?state=failed')).items
  expect(failed.problem.message).toContain('SMTP 550')
  await api.post(`/v1/mail/outbox/${failed.id}/retry`)
  await reaches(gone, 'sent')
})

test('a wrong login holds all mail back until it is put right, and the password stays in', async () => {
  const { api, event, smtp, send, reaches, logged } = await mailingKiosk()
  await api.put('/v1/mail', { ...smtp.settings, password: 'wrong' })
  const pass = await event.issue({ email })
  await send(pass)
  await reaches(pass, 'waiting', 'login_refused')
  const saved = await api.put('/v1/mail', smtp.settings)
  await reaches(pass, 'sent')
  expect(JSON.stringify([saved, await api.get('/v1/mail'), logged])).not.toContain(LOGIN.password)
  await api.put('/v1/mail', { ...saved.settings, senderName: 'Door' })
  await api.post('/v1/mail/test', { email })
  const moved = await api.call('PUT', '/v1/mail', { ...saved.settings, host: 'localhost' })
  expect(moved.body.error).toBe('password_needed')
})

test('the test mail names what is wrong', async () => {
  const { smtp, tryOut } = await mailingKiosk()
  expect(await tryOut({ user: '' })).toBe('login_needed')
  expect(await tryOut({ security: 'starttls' })).toBe('starttls_missing')
  expect(await tryOut({ security: 'tls' })).toBe('tls_mismatch')
  for (const [refuse, code] of [
    [{ 'door@venue.test': 553 }, 'sender_refused'],
    [{ connect: 421 }, 'server_busy'],
    [{ data: 554 }, 'message_refused'],
  ]) {
    smtp.refuse = refuse
    expect(await tryOut()).toBe(code)
  }
  expect(smtp.mails).toEqual([])
})

test('an event’s passes go out once each, also after pruning, and again after a reissue', async () => {
  const { api, event, smtp, reaches, setStatus, parts, clock } = await mailingKiosk()
  parts.store.transaction(() => {
    for (let n = 0; n < 250; n++) parts.passes.issue('main', event.id, { name: 'No Address' })
  })
  await setStatus(await event.issue({ email }), 'revoked')
  const pass = await event.issue({ email })
  const sendAll = (query = '') => api.post(`/v1/events/${event.id}/mail${query}`)
  expect(await sendAll('?dryRun=true')).toEqual({ queued: 1, withoutAddress: 250 })
  expect([(await sendAll()).queued, (await sendAll()).queued]).toEqual([1, 0])
  await reaches(pass, 'sent')
  parts.store.run('DELETE FROM outbox WHERE changed_at < ?', clock() + DAY)
  expect((await sendAll()).queued).toBe(0)
  await api.post(`/v1/passes/${pass.id}/reissue`)
  expect((await sendAll()).queued).toBe(1)
  await eventually(() => expect(smtp.mails).toHaveLength(2))
})

test('the desk sends a new pass once, if the switch is on', async () => {
  const { api, event, smtp, reaches, advance } = await mailingKiosk()
  const shown = async (pass) => (await api.post(`/v1/passes/${pass.id}/mail/on-issue`)).state
  const old = await event.issue({ email })
  expect(await shown(old)).toBe('unsent')
  await api.put('/v1/mail', { ...smtp.settings, sendOnIssue: true })
  advance(2 * MINUTE)
  const pass = await event.issue({ email })
  expect([await shown(old), await shown(pass)]).toEqual(['unsent', 'waiting'])
  await reaches(pass, 'sent')
  expect(await shown(pass)).toBe('sent')
})

test.each([publicUrl, undefined])(
  'a key-bound event at %s mails the wallet link or nothing',
  async (publicUrl) => {
    const { api, event, smtp, send, reaches } = await mailingKiosk({ publicUrl })
    await api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
    const pass = await event.issue({ email })
    await send(pass)
    if (!publicUrl) return reaches(pass, 'waiting', 'no_public_url')
    await reaches(pass, 'sent')
    const [{ attachments, text, html }] = smtp.mails
    expect(attachments).toEqual([])
    expect(text).toContain(pass.walletUrl)
    expect(text + html).not.toContain(pass.code)
  },
)

test.skipIf(!hasOpenssl)(
  'TLS and STARTTLS need a trusted certificate, and the .pkpass rides along',
  async () => {
    const { api, event, tryOut, send, reaches } = await mailingKiosk()
    const chain = makeChain()
    onTestFinished(chain.remove)
    chain.certify('smtp', '/CN=smtp', { by: 'root', extension: 'subjectAltName=IP:127.0.0.1' })
    const keys = { key: chain.read('smtp.key'), cert: chain.read('smtp.pem') }
    const servers = { tls: await smtpServer({ ...keys, secure: true }), starttls: await smtpServer(keys) }
    const tryBoth = async () => [
      await tryOut({ security: 'tls', port: servers.tls.port }),
      await tryOut({ security: 'starttls', port: servers.starttls.port }),
    ]
    expect(await tryBoth()).toEqual(['certificate_untrusted', 'certificate_untrusted'])
    const trusted = getCACertificates()
    onTestFinished(() => setDefaultCACertificates(trusted))
    setDefaultCACertificates([`${chain.read('root.pem')}`])
    expect(await tryBoth()).toEqual([undefined, undefined])
    expect(Object.values(servers).map(({ mails }) => mails[0].secure)).toEqual([true, true])

    await api.put('/v1/apple-wallet', uploadOf(['pass.pem', 'pass.key', 'wwdr.pem'].map(chain.read)))
    const pass = await event.issue({ email })
    await send(pass)
    await reaches(pass, 'sent')
    expect(fileNames(servers.starttls.mails[1])).toEqual(['code.png', 'pass.pkpass', 'ticket.pdf'])
  },
)

test.each([
  ['de', 'Ihr Pass für Winter Ball', 'Veranstaltung: Winter Ball'],
  ['fr', 'Votre pass pour Winter Ball', 'Événement\u00a0: Winter Ball'],
  ['es', 'Su pase para Winter Ball', 'Evento: Winter Ball'],
])('a venue set to %s mails in it', async (language, subject, line) => {
  const { api, event, smtp, send, reaches } = await mailingKiosk()
  await api.patch('/v1/venue', { language })
  const pass = await event.issue({ email })
  await send(pass)
  await reaches(pass, 'sent')
  expect(smtp.mails[0]).toMatchObject({
    subject,
    text: expect.stringContaining(line),
    html: expect.stringContaining(`<html lang="${language}" dir="ltr">`),
  })
})

test('an erased guest gets no mail, and mail keeps nothing of them', async () => {
  const { api, event, smtp, send, reaches, parts } = await mailingKiosk()
  const [sent, waiting] = [await event.issue({ email }), await event.issue({ email })]
  await send(sent)
  await reaches(sent, 'sent')
  await api.put('/v1/mail', { ...smtp.settings, password: 'not the password' })
  await send(waiting)
  await reaches(waiting, 'waiting', 'login_refused')
  parts.journal.erase('main', [sent.id, waiting.id])
  await api.put('/v1/mail', smtp.settings)
  await reaches(waiting, 'failed', 'guest_erased')

  expect((await api.call('POST', `/v1/passes/${sent.id}/mail`, { email })).body.error).toBe('guest_erased')
  expect(await api.post(`/v1/events/${event.id}/mail`)).toEqual({ queued: 0, withoutAddress: 0 })
  expect(smtp.mails).toHaveLength(1)
  const kept = JSON.stringify([
    ['outbox', 'mailed_passes'].map((table) => parts.store.all(`SELECT * FROM ${table}`)),
    await api.get('/v1/mail/outbox?state=sent'),
  ])
  expect(kept).toContain(sent.id)
  expect(kept).not.toMatch(/Lovelace|guest\.test/)
})

test('the audit log names a mailing, and leaves out a preview and a test', async () => {
  const { api, event, parts } = await mailingKiosk()
  await api.post('/v1/mail/test', { email })
  await api.post(`/v1/events/${event.id}/mail?dryRun=true`)
  await api.post(`/v1/events/${event.id}/mail`)
  expect(parts.audit.newest('main', 2).map(({ action }) => action)).toEqual([
    'event.mailed',
    'mail.configured',
  ])
})

test('a corrected address and a new holder count as unsent, and a refunded ticket is not mailed', async () => {
  const { api, event, send, reaches } = await mailingKiosk()
  const path = `/v1/events/${event.id}`
  const list = (row) =>
    api.post(`${path}/imports`, Buffer.from(`Name,Email,Status,Barcode\n${row},K7Q2M9XA41`))
  await list('Ada King,ada@guest.test,Attending')
  const [pass] = (await api.get(`${path}/passes`)).items
  for (const [row, state] of [
    ['Ada Kingg,ADA@guest.test', 'sent'],
    ['Ada Kingg,king@guest.test', 'unsent'],
    ['Eve Marsh,king@guest.test', 'unsent'],
  ]) {
    await send(pass)
    await reaches(pass, 'sent')
    await list(`${row},Attending`)
    await reaches(pass, state)
  }
  await list('Eve Marsh,king@guest.test,Refunded')
  await expect(send(pass)).rejects.toThrow('pass_refunded')
  expect(await api.get(`${path}/mail`)).toMatchObject({ unsent: 0 })
})
