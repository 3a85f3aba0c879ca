// Fills a new server through its API. Returns what people hold afterwards, and the paths worth reading back.
import { readFileSync } from 'node:fs'
import { exportJWK } from 'jose'
import { DEFAULT_RULES } from '../../shared/door/rules.ts'
import { apiOf, newEvent } from '../support/api.ts'
import { applicantFor, publishManifest } from '../support/applicant.ts'
import { claimsIn, configure, offerOf, redeem } from '../support/configured.ts'
import { registeredKey } from '../support/keys.ts'
import { certify, issueCard, MEMBER_QUERY } from '../support/other-issuer.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { newTenant } from '../support/tenants.ts'

const PASSWORD = 'a throw-away password'

const kept = async ({ holder, credential, claims }) => ({
  credential,
  codeStub: claims?.code_stub,
  privateJwk: await exportJWK(holder.privateKey),
})

async function fillAccess({ api, url }) {
  const logins = [
    { name: 'Olga', role: 'admin', password: PASSWORD },
    { name: 'Dora', role: 'door', password: PASSWORD },
  ]
  for (const login of logins) await api.post('/v1/staff', login)
  await api.patch('/v1/venue', { name: 'Stadthalle Süd' })
  await api.put('/v1/branding/logo', readFileSync('renderer/public/icon-192.png'))
  const { token } = await apiOf(url).post('/auth/login', { name: 'Dora', password: PASSWORD })
  const screen = await api.post('/v1/kiosk-sessions')
  const client = await api.post('/client', { description: 'Box office', roles: ['door:read'] })
  const tenant = await newTenant({ api, url }, 'annex', { name: 'Annex' })
  const event = await newEvent(tenant.api, { name: 'Reading' })
  const { code } = await event.issue({ name: 'Tenant guest' })
  const secretOf = ({ clientId, clientSecret }) => ({ clientId, clientSecret })
  return {
    logins,
    sessions: [token, screen.token],
    clients: [client, tenant.client].map(secretOf),
    codes: [
      { what: "a tenant's pass", client: secretOf(tenant.client), lockId: event.lockId, code, reason: 'ok' },
    ],
    paths: ['/v1/venue', '/v1/staff', '/client', '/tenant', '/branding'],
  }
}

async function fillDoor({ api }, event) {
  const [codes, wallets, paths] = [[], [], []]
  const { lockId } = event
  const setStatus = ({ id }, status) => api.post(`/v1/passes/${id}/status`, { status })

  async function guest(what, reason, prepare = () => {}, details = {}) {
    const pass = await event.issue({ name: what, ...details })
    await prepare(pass)
    codes.push({ what, lockId, code: pass.code, reason })
    paths.push(`/v1/passes/${pass.id}`, `/v1/passes/${pass.id}/history`)
    return pass
  }
  const noted = ({ id }) => api.put(`/v1/passes/${id}/note`, { text: 'Needs the lift' })
  await guest('Zoë 山田, with a note', 'ok', noted, { email: 'zoe@guest.test' })
  await guest('Inside', 'already_used', ({ code }) => event.scan(code))
  await guest('Checked in by name', 'already_used', ({ id }) =>
    api.post(`/v1/locks/${lockId}/check-ins`, { passId: id }),
  )
  await guest('Entry undone', 'ok', async ({ id, code }) =>
    api.post(`/v1/passes/${id}/undo`, { verdictId: (await event.scan(code)).id }),
  )
  await guest('Suspended', 'suspended', (pass) => setStatus(pass, 'suspended'))
  await guest('Revoked', 'revoked', (pass) => setStatus(pass, 'revoked'))
  await guest('Reinstated', 'ok', (pass) => setStatus(pass, 'suspended').then(() => setStatus(pass, 'valid')))
  await guest('Reissued', 'replaced', async ({ id }) => {
    const { code } = await api.post(`/v1/passes/${id}/reissue`)
    codes.push({ what: 'Reissued, the new code', lockId, code, reason: 'ok' })
  })

  const rules = { ...DEFAULT_RULES, area: 'Lounge', tiers: ['VIP'], entries: 2, capacity: 50 }
  const lounge = await api.post(`/v1/events/${event.id}/locks`, { name: 'Lounge', rules })
  const { code } = await event.issue({ name: 'Standing', tier: 'Floor' })
  codes.push({ what: 'A tier that the rules keep out', lockId: lounge.id, code, reason: 'wrong_tier' })

  await api.post(
    `/v1/events/${event.id}/imports`,
    Buffer.from('Name,Barcode\nImported,0012345\nImported inside,T-77'),
  )
  await event.scan('T-77')
  codes.push({ what: 'An imported barcode', lockId, code: '0012345', reason: 'ok' })
  codes.push({ what: 'An imported barcode, used', lockId, code: 'T-77', reason: 'already_used' })

  async function inWallet(what, reason, { by = 'presentation', prepare = () => {} } = {}) {
    const pass = await event.issue({ name: what })
    const held = await receive(pass.offerUri)
    await prepare(pass, held)
    wallets.push({ what, lockId, by, reason, ...(await kept(held)) })
  }
  await inWallet('In a wallet', 'ok')
  await inWallet('In a wallet, offline', 'ok', { by: 'rotating code' })
  await inWallet('In a wallet, revoked', 'revoked', { prepare: (pass) => setStatus(pass, 'revoked') })
  await inWallet('In a wallet, inside', 'already_used', {
    prepare: async (_pass, held) => present(held, await event.challenge()),
  })

  const { offerUri } = await event.issue({ name: 'Offered' })
  const ofEvent = ['', '/passes', '/tiers', '/erasure'].map((end) => `/v1/events/${event.id}${end}`)
  paths.push(...ofEvent, '/v1/events', '/v1/locks', `/v1/locks/${lockId}/verdicts`)
  return { codes, wallets, offers: [{ uri: offerUri, lockId }], paths }
}

async function fillSeason({ api }) {
  const [codes, paths] = [[], ['/v1/watchlist']]
  const season = await newEvent(api, { name: 'Season tickets' })
  const times = { startsAt: '2025-03-01T17:00', endsAt: '2025-03-02T03:00' }
  const night = await newEvent(api, {
    name: 'Club night',
    ...times,
    place: 'Cellar',
    alsoAdmits: [season.id],
  })
  const { lockId } = night
  async function guest(what, reason, details = {}, event = night) {
    const pass = await event.issue({ name: what, ...details })
    codes.push({ what, lockId, code: pass.code, reason })
    paths.push(`/v1/passes/${pass.id}`, `/v1/passes/${pass.id}/history`)
    return pass
  }
  const waiver = { id: 'waiver', kind: 'waiver', text: 'At my own risk', tiers: ['Crew'], once: true }
  await api.patch(`/v1/locks/${lockId}`, { steps: [waiver] })
  await api.post('/v1/watchlist', { name: 'Barred Guest', note: 'Made up' })
  await guest('Barred Guest', 'see_staff')
  await guest('Season ticket', 'ok', {}, season)
  await guest('With an order', 'ok', { order: 'A-1', fields: { Seat: 'F 12' }, lists: ['Press'] })
  await guest('Crew, not asked yet', 'step_needed', { tier: 'Crew' })
  const { code } = await guest('Crew, inside', 'already_used', { tier: 'Crew' })
  await api.post(`/v1/locks/${lockId}/scans`, { code, answers: { waiver: true } })

  const event = `/v1/events/${night.id}`
  const list = 'Name,Order,Barcode,Status,Diet\nPaid,B-1,K7QX2M9P,paid,Vegan\nRefunded,B-2,W4ZR8N3T,'
  for (const status of ['paid', 'refunded'])
    await api.post(`${event}/imports`, Buffer.from(`${list}${status},`))
  codes.push({ what: 'A refunded ticket', lockId, code: 'W4ZR8N3T', reason: 'suspended' })

  const prices = [{ name: 'Standard', amount: 1200 }]
  await api.put(`${event}/prices`, { currency: 'EUR', doorMaySell: true, prices })
  await api.post(`/v1/locks/${lockId}/sales`, { price: 'Standard', method: 'cash' })
  await api.post(`/v1/locks/${lockId}/counts`, { change: 3 })
  paths.push(...['passes', 'lists', 'inside', 'cash-up'].map((end) => `${event}/${end}`))
  return { codes, paths }
}

async function fillTrust({ api }) {
  const iss = 'https://club.example'
  const root = await certify({ ca: true })
  await api.post('/v1/trusted-issuers', { name: 'Club', certificate: root.pem })
  const lock = await api.post('/v1/locks', { name: 'Members', credentialQuery: MEMBER_QUERY })
  const card = await kept(await issueCard(await certify({ by: root, uri: iss }), { iss }))
  const wallet = {
    what: "A trusted issuer's card",
    lockId: lock.id,
    by: 'presentation',
    reason: 'ok',
    ...card,
  }
  return { wallets: [wallet], paths: ['/v1/trusted-issuers'] }
}

async function fillService(kiosk, event) {
  const { api } = kiosk
  await api.post('/keys', (await registeredKey()).body)
  await configure(kiosk)
  await configure(kiosk, 'registered', { keyId: 'registered' })
  await api.post('/issuer-management/issuance', { display: [{ name: 'Stadthalle', locale: 'de' }] })
  await api.post('/presentation-management', { id: 'check', dcql_query: MEMBER_QUERY })

  const statuses = []
  for (const [id, status] of [
    ['member', 0],
    ['member', 1],
    ['registered', 2],
  ]) {
    const offer = await offerOf(kiosk, { credentialConfigurationIds: [id] })
    const claims = claimsIn(await (await redeem(offer)).request())
    if (status) await api.post('/session/revoke', { sessionId: offer.session, status })
    statuses.push({ ...claims.status.status_list, status })
  }
  const { uri } = await offerOf(kiosk, { credentialConfigurationIds: ['registered'] })

  const applicant = await applicantFor(await publishManifest({ api, event }))
  await applicant.submit({ name: 'Nellie Bly' })
  const paths = [
    '/keys',
    '/session',
    '/v1/card-designs/member/members',
    '/presentation-management',
    '/v1/manifests',
    '/v1/applications',
  ]
  const configurations = ['credentials', 'issuance'].map((end) => `/issuer-management/${end}`)
  return { statuses, offers: [{ uri }], paths: [...paths, ...configurations, '/main/authority.pem'] }
}

export async function fill(kiosk) {
  const event = await newEvent(kiosk.api)
  const all = { paths: ['/v1/audit', '/v1/webhooks/secret'] }
  for (const part of [fillAccess, fillDoor, fillSeason, fillTrust, fillService])
    for (const [name, items] of Object.entries(await part(kiosk, event))) (all[name] ??= []).push(...items)
  return all
}
