// The least that the three flows need: their signatures, and one durable commit for each change of state.
// It takes the product's requests, and has no accounts, tenants, rules, schemas, journal or audit log.
import { generateKeyPairSync, hash, randomUUID, sign, verify } from 'node:crypto'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import formBody from '@fastify/formbody'
import Database from 'better-sqlite3'
import Fastify from 'fastify'
import * as jose from 'jose'

const GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'

const { values } = parseArgs({ options: { data: { type: 'string' } }, strict: false })
const db = new Database(join(values.data, 'baseline.db'))
db.pragma('journal_mode = WAL')
db.pragma('synchronous = FULL')
db.pragma('fullfsync = ON')
db.exec(`CREATE TABLE passes (id TEXT PRIMARY KEY, name TEXT, tier TEXT, state TEXT) WITHOUT ROWID;
  CREATE TABLE entries (pass_id TEXT PRIMARY KEY, at INTEGER) WITHOUT ROWID`)
const addPass = db.prepare("INSERT INTO passes VALUES (?, ?, ?, 'offered')")
const advance = db.prepare('UPDATE passes SET state = ? WHERE id = ? AND state = ? RETURNING name, tier')
const addEntry = db.prepare('INSERT OR IGNORE INTO entries VALUES (?, ?)')

const venueKeys = await jose.generateKeyPair('ES256')
const codeKeys = generateKeyPairSync('ed25519')
const nonces = new Set()
const requests = new Map()

const signJwt = (typ, payload) =>
  new jose.SignJWT(payload).setProtectedHeader({ alg: 'ES256', typ }).sign(venueKeys.privateKey)
const signCode = (text) =>
  `${text}.${sign(null, Buffer.from(text), codeKeys.privateKey).toString('base64url')}`
const sha256 = (text) => hash('sha256', text, 'base64url')
const admit = (passId) => ({ reason: addEntry.run(passId, Date.now()).changes ? 'ok' : 'already_used' })

function need(condition) {
  if (!condition) throw new Error('Refused')
  return condition
}

const app = Fastify()
await app.register(formBody)

app.post('/auth/token', () => ({ access_token: randomUUID() }))
app.post('/v1/events', () => ({ id: randomUUID(), lockId: randomUUID() }))

app.post('/v1/events/:id/passes', ({ body }) => {
  const id = randomUUID()
  addPass.run(id, body.name, body.tier)
  const offer = JSON.stringify({
    credential_issuer: issuer,
    credential_configuration_ids: ['pass'],
    grants: { [GRANT]: { 'pre-authorized_code': id } },
  })
  return {
    code: signCode(id),
    offerUri: `openid-credential-offer://?credential_offer=${encodeURIComponent(offer)}`,
  }
})

app.post('/main/authorize/token', ({ body }) => {
  const id = body['pre-authorized_code']
  need(advance.get('redeemed', id, 'offered'))
  return { access_token: id }
})

app.post('/main/vci/nonce', () => {
  const nonce = randomUUID()
  nonces.add(nonce)
  return { c_nonce: nonce }
})

app.post('/main/vci/credential', async ({ headers, body }) => {
  const id = headers.authorization.slice('Bearer '.length)
  const { payload, protectedHeader } = await jose.jwtVerify(body.proofs.jwt[0], jose.EmbeddedJWK)
  need(nonces.delete(payload.nonce))
  const disclosures = Object.entries(need(advance.get('issued', id, 'redeemed'))).map((claim) =>
    jose.base64url.encode(JSON.stringify([randomUUID(), ...claim])),
  )
  const { jwk } = protectedHeader
  const claims = { sub: id, cnf: { jwk }, code_stub: signCode(id + jwk.x), _sd: disclosures.map(sha256) }
  return { credentials: [{ credential: [await signJwt('dc+sd-jwt', claims), ...disclosures, ''].join('~') }] }
})

app.post('/v1/locks/:id/challenges', () => ({
  uri: `openid4vp://?request_uri=${encodeURIComponent(`${issuer}/oid4vp/request/${randomUUID()}`)}`,
}))

app.get('/main/oid4vp/request/:id', async () => {
  const [state, nonce] = [randomUUID(), randomUUID()]
  const { publicKey, privateKey } = await jose.generateKeyPair('ECDH-ES')
  requests.set(state, { nonce, privateKey })
  return signJwt('oauth-authz-req+jwt', {
    client_id: issuer,
    response_uri: `${issuer}/oid4vp/response`,
    state,
    nonce,
    dcql_query: { credentials: [{ id: 'pass' }] },
    client_metadata: {
      jwks: { keys: [{ ...(await jose.exportJWK(publicKey)), kid: state, alg: 'ECDH-ES' }] },
    },
  })
})

app.post('/main/oid4vp/response', async ({ body }) => {
  const { kid } = jose.decodeProtectedHeader(body.response)
  const { nonce, privateKey } = need(requests.get(kid))
  requests.delete(kid)
  const { plaintext } = await jose.compactDecrypt(body.response, privateKey)
  const [shown] = JSON.parse(Buffer.from(plaintext).toString()).vp_token.pass
  const parts = shown.split('~')
  const { payload: claims } = await jose.jwtVerify(parts[0], venueKeys.publicKey)
  const { payload: binding } = await jose.jwtVerify(
    parts.at(-1),
    await jose.importJWK(claims.cnf.jwk, 'ES256'),
  )
  need(binding.nonce === nonce && admit(claims.sub).reason === 'ok')
  return {}
})

app.post('/v1/locks/:id/scans', ({ body }) => {
  const [id, signature] = body.code.split('.')
  need(verify(null, Buffer.from(id), codeKeys.publicKey, Buffer.from(signature, 'base64url')))
  return admit(id)
})

const url = await app.listen({ host: '127.0.0.1', port: 0 })
const issuer = `${url}/main`
process.send({ type: 'ready', url })
process.once('disconnect', () => process.exit())
