import { once } from 'node:events'
import { createLocalJWKSet, jwtVerify } from 'jose'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { forkKiosk } from '../support/kiosk.ts'
import { credoIssuer, TYPES } from './credo-issuer.ts'
import { credoWallet } from './credo.ts'

const [REVOKED, SUSPENDED] = [1, 2]

const askFor = (id, claim) => ({
  id,
  format: 'dc+sd-jwt',
  meta: { vct_values: [TYPES[id]] },
  claims: [claim],
})
const MEMBER_CARD = askFor('member', { path: ['name'] })

async function kioskTrusting(issuers, credentialQuery) {
  // A process of its own: Credo's version of the X.509 library and ours cannot share one.
  const kiosk = await forkKiosk()
  for (const { source, listUri } of issuers)
    await kiosk.api.post('/v1/trusted-issuers', { ...source, statusLists: [listUri] })
  await kiosk.api.post('/v1/status-lists/sync')
  const lock = await kiosk.api.post('/v1/locks', { name: 'Members', credentialQuery })
  const anchors = [
    await kiosk.anonymous.get('/main/authority.pem'),
    ...issuers.flatMap(({ source }) => source.certificate ?? []),
  ]
  return { ...kiosk, lock, newWallet: () => credoWallet(...anchors) }
}

async function answerAt({ api }, lock, wallet) {
  const { body } = await wallet.present((await api.post(`/v1/locks/${lock.id}/challenges`)).uri)
  return body.error ?? 'ok'
}

test.each(['x5c', 'did:key'])(
  'cards of Credo’s %s issuer are judged right once it is shut down and the kiosk restarted',
  async (kind) => {
    const issuer = await credoIssuer(kind)
    const first = await kioskTrusting([issuer], { credentials: [MEMBER_CARD] })
    const wallets = []
    for (const status of [0, REVOKED, SUSPENDED]) {
      const wallet = await first.newWallet()
      const idx = await issuer.issueTo(wallet, 'member', { name: 'Ada' })
      expect(await answerAt(first, first.lock, wallet)).toBe('ok')
      issuer.setStatus(idx, status)
      wallets.push(wallet)
    }
    await first.api.post('/v1/status-lists/sync')
    await issuer.shutDown()
    await first.stop('SIGKILL')

    const restarted = await forkKiosk({ data: first.data })
    expect((await restarted.api.post('/v1/status-lists/sync')).items).toMatchObject([
      { entries: 256, revoked: 1, suspended: 1, lastError: { code: 'unreachable' } },
    ])
    const reasons = []
    for (const wallet of wallets) reasons.push(await answerAt(restarted, first.lock, wallet))
    expect(reasons).toEqual(['ok', 'revoked', 'suspended'])
    expect((await restarted.api.get('/v1/status-lists/doubtful-entries')).items).toMatchObject([
      { status: 'suspended' },
      { status: 'revoked' },
    ])
  },
  60_000,
)

test('Credo meets credential_sets with two issuers’ credentials, and either one’s revocation counts', async () => {
  const [club, registry] = [await credoIssuer('x5c'), await credoIssuer('did:key')]
  const kiosk = await kioskTrusting([club, registry], {
    credentials: [
      askFor('staff', { path: ['name'] }),
      MEMBER_CARD,
      askFor('age', { path: ['over_18'], values: [true] }),
    ],
    credential_sets: [{ options: [['staff'], ['member', 'age']] }],
  })
  const [member, worker] = [await kiosk.newWallet(), await kiosk.newWallet()]
  await club.issueTo(worker, 'staff', { name: 'Bo' })
  await club.issueTo(member, 'member', { name: 'Ada' })
  await expect(answerAt(kiosk, kiosk.lock, member)).rejects.toThrow('satisf')
  const age = await registry.issueTo(member, 'age', { over_18: true })
  expect(await answerAt(kiosk, kiosk.lock, member)).toBe('ok')

  registry.setStatus(age, REVOKED)
  await kiosk.api.post('/v1/status-lists/sync')
  expect([await answerAt(kiosk, kiosk.lock, member), await answerAt(kiosk, kiosk.lock, worker)]).toEqual([
    'revoked',
    'ok',
  ])
}, 60_000)

test('Credo answers a loginChallengeUrl, and the site learns only what it asked for', async () => {
  const issuer = await credoIssuer('x5c')
  const { anonymous, lock, newWallet } = await kioskTrusting([issuer], { credentials: [MEMBER_CARD] })
  const wallet = await newWallet()
  await issuer.issueTo(wallet, 'member', { name: 'Ada', street: 'Quay 1' })
  const { body: login } = await anonymous.call('POST', '/auth/sessions/challenges', undefined, {
    'x-api-key': lock.apiKey,
  })
  const socket = new WebSocket(login.socketUrl)
  onTestFinished(() => socket.terminate())

  const [[message], answer] = await Promise.all([
    once(socket, 'message'),
    wallet.present(login.loginChallengeUrl),
  ])
  const result = JSON.parse(`${message}`)
  expect([answer.status, result]).toMatchObject([200, { type: 'verified', claims: { name: 'Ada' } }])
  expect(result.claims).not.toHaveProperty('street')
  const jwks = createLocalJWKSet(await anonymous.get('/main/.well-known/jwks.json'))
  expect((await jwtVerify(result.authToken, jwks, { audience: lock.id })).payload.claims.name).toBe('Ada')
}, 60_000)
