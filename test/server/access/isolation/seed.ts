import { applicantFor, publishManifest } from '../../../support/applicant.ts'
import { readFileSync } from 'node:fs'
import { expect, onTestFinished, vi } from 'vitest'
import { newEvent } from '../../../support/api.ts'
import { certify, MEMBER_QUERY, startClub } from '../../../support/other-issuer.ts'
import { startSmtp } from '../../../support/smtp.ts'
import { sourceServer } from '../../../support/source-server.ts'
import { base64, etsiJson, revocationList } from '../../../support/trusted-lists.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { PASSWORD } from '../people.ts'

export const PNG = readFileSync('renderer/public/icon-192.png')

export const credentialConfiguration = (id, name) => ({
  id,
  config: { format: 'dc+sd-jwt', display: [{ name, locale: 'en' }] },
  claims: { name },
})

const eventually = (read) =>
  vi.waitFor(async () => (await read()) ?? expect.fail('It has not happened yet'), { timeout: 20_000 })

async function seedDoor(api, mark) {
  const event = await newEvent(api, { name: mark })
  const pass = await event.issue({ name: mark, tier: mark, email: `${mark}@guest.test`, barcode: `${mark}1` })
  const verdict = await event.scan(pass.code, { scanId: 'scan-1' })
  const checkIn = await api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id })
  await api.put(`/v1/passes/${pass.id}/note`, { text: mark })
  await api.post('/v1/printing/failures', { passId: pass.id, cause: mark })
  await api.put(`/v1/events/${event.id}/erasure/schedule`, { lastDay: '2099-01-01', afterDays: 30 })
  const { origin } = await sourceServer(() => ({ body: `Name,Email\n${mark} too,too@guest.test\n` }))
  const source = await api.post(`/v1/events/${event.id}/sources`, { kind: 'url', url: origin, name: mark })
  await api.patch(`/v1/sources/${source.id}`, { paused: true })
  await api.post(`/v1/sources/${source.id}/sync`)
  const club = await startClub(`https://${mark}.example`)
  const issuer = await api.post('/v1/trusted-issuers', {
    name: mark,
    certificate: club.root.pem,
    statusLists: [club.listUri],
  })
  const listed = await certify({ ca: true })
  const subscription = { file: base64(etsiJson(listed, [{ of: listed }])), certificate: listed.pem }
  const trustedList = await api.post('/v1/trusted-lists', { ...subscription, name: mark })
  const revoked = { file: base64(await revocationList(listed, [])) }
  const [revocations] = (await api.post('/v1/revocation-lists', revoked)).items
  const [list] = (await api.post('/v1/status-lists/sync')).items
  const lock = await api.post('/v1/locks', { name: mark, credentialQuery: MEMBER_QUERY })
  const lockKey = await api.post(`/v1/locks/${lock.id}/keys`)
  const trial = await api.post(`/v1/locks/${lock.id}/trials`)
  const context = await api.post('/v1/contexts', {
    url: `https://${mark}.example/v1`,
    document: { '@context': {} },
  })
  return {
    context,
    source,
    event,
    door: { id: event.lockId },
    pass,
    verdict,
    checkIn,
    club,
    issuer,
    list,
    lock,
    lockKey,
    trial,
    subscription,
    trustedList,
    revoked,
    revocations,
  }
}

async function seedPeople(api, mark, { event }) {
  const watched = await api.post('/v1/watchlist', { name: `${mark} banned`, note: mark })
  await api.put(`/v1/events/${event.id}/hosts`, { field: 'Host' })
  const visitor = await event.issue({ name: mark, fields: { Host: (await api.get('/v1/me')).name } })
  return { watched, visitor, hostNotice: { id: (await event.scan(visitor.code)).id } }
}

async function seedVenue(api, mark, { pass }) {
  await api.patch('/v1/venue', { name: mark })
  await api.patch('/v1/printing', { onAdmission: 'always' })
  await api.put('/v1/branding/logo', PNG)
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  smtp.refuse.data = 550
  await api.put('/v1/mail', { ...smtp.settings, senderAddress: `${mark}@venue.test` })
  await api.post(`/v1/passes/${pass.id}/mail`)
  const mail = await eventually(async () => (await api.get('/v1/mail/outbox?state=failed')).items[0])
  const staff = await api.post('/v1/staff', { name: mark, role: 'door', password: PASSWORD })
  const client = await api.post('/client', { description: mark, roles: ['door:read'] })
  await api.post('/v1/kiosk-sessions')
  const signedIn = (await api.get('/v1/sessions')).items.find(({ kind }) => kind === 'kiosk')
  return { smtp, mail, staff, client: { id: client.clientId }, signedIn }
}

async function seedService(api, mark, { event, pass }) {
  const key = await api.post('/keys/generate', { description: mark })
  const image = await api.post(`/storage?name=${mark}.png`, PNG)
  // Callers choose these ids, so another tenant may have the same. Only what they hold is marked.
  const [card, check] = [{ id: 'card' }, { id: 'check' }]
  await api.post('/issuer-management/credentials', credentialConfiguration(card.id, mark))
  await api.post('/issuer-management/issuance', { display: [{ name: mark, locale: 'en' }] })
  await api.post('/presentation-management', { ...check, description: mark, dcql_query: MEMBER_QUERY })
  const offer = {
    response_type: 'uri',
    credentialConfigurationIds: [card.id],
    values: { card: { name: mark } },
  }
  const session = { id: (await api.post('/issuer-management/offer', offer)).session }
  const asked = await api.post('/presentation-management/request', {
    response_type: 'uri',
    requestId: check.id,
  })
  const hook = await webhookReceiver()
  await api.put('/v1/webhooks/verdicts', { url: `${hook.url}/${mark}` })
  await event.scan(pass.code)
  const delivery = await eventually(
    async () => (await api.get('/v1/webhooks/deliveries?state=sent')).items[0],
  )
  const manifest = await publishManifest({ api, event }, { name: mark, schema: undefined })
  const application = (await (await applicantFor(manifest)).submit({ name: mark })).body
  const design = { id: 'only-theirs' }
  await api.post('/issuer-management/credentials', credentialConfiguration(design.id, mark))
  const member = await api.post('/v1/card-designs/only-theirs/members', { claims: { name: mark } })
  const webhookSecret = { id: (await api.get('/v1/webhooks/secret')).secret }
  return {
    key,
    manifest,
    application,
    image: { id: image.key },
    card,
    check,
    session,
    request: { id: asked.session },
    hook,
    delivery,
    webhookSecret,
    design,
    member,
  }
}

/** One of everything in a tenant. `marks` are texts that only this tenant knows. */
export async function seed(api, mark) {
  const door = await seedDoor(api, mark)
  const things = { ...door, ...(await seedVenue(api, mark, door)), ...(await seedService(api, mark, door)) }
  Object.assign(things, await seedPeople(api, mark, door))
  const ids = Object.values(things).flatMap(({ id }) => (id?.length >= 16 ? id : []))
  return { ...things, marks: [mark, door.pass.code, door.club.listUri, ...ids] }
}

/** Makes a double entry, by giving the seeded entry a twin from a kiosk that had not heard of it. */
export async function enterElsewhere({ journal }, api, { verdict }) {
  const entry = journal.read(journal.origin, 0, 10_000).find(({ body }) => body.id === verdict.id)
  journal.merge([{ ...entry, origin: 'elsewhere', body: { ...entry.body, id: 'twin', scanId: undefined } }])
  return (await api.get('/v1/anomalies')).items[0]
}
