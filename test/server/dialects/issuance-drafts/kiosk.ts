import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { startServer } from '../../../../server/app/start.ts'
import { apiOf, CLIENT, newEvent, signedInApi } from '../../../support/api.ts'
import { configure, offerOf } from '../../../support/configured.ts'
import { draftWallet } from '../../../support/draft-wallet.ts'
import { configureCrew } from '../../../support/w3c-wallet.ts'

export const DRAFTS = ['draft13', 'draft11']
export const BAD_PROOF = { draft13: 'invalid_proof', draft11: 'invalid_or_missing_proof' }
export const FRESH_NONCE = { c_nonce: expect.any(String), c_nonce_expires_in: 300 }
export const refused = (error, status = 400) => ({ status, body: { error } })

/** One kiosk for a file's tests, with the configurations `member` (SD-JWT) and `crew` (jwt_vc_json). */
export function sharedKiosk() {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
  const kiosk = {
    async offered(dialect, id = 'member', more = {}, holder = undefined) {
      const { uri, session } = await offerOf(kiosk, {
        dialect,
        credentialConfigurationIds: [id].flat(),
        ...more,
      })
      return { ...(await draftWallet(uri, holder)), uri, session }
    },
    async redeemed(...offer) {
      const wallet = await kiosk.offered(...offer)
      await wallet.token()
      return wallet
    },
    refusedOffer: async (more) =>
      (
        await kiosk.api.call('POST', '/issuer-management/offer', {
          response_type: 'uri',
          credentialConfigurationIds: ['member'],
          ...more,
        })
      ).body.message,
    async useSettings(settings) {
      const path = '/issuer-management/issuance'
      const before = await kiosk.api.get(path)
      await kiosk.api.post(path, settings)
      onTestFinished(() => kiosk.api.post(path, before))
    },
  }
  beforeAll(async () => {
    const server = await startServer({ port: 0, client: CLIENT, data })
    const api = await signedInApi(server.url)
    Object.assign(kiosk, server, { api, anonymous: apiOf(server.url), event: await newEvent(api) })
    await Promise.all([configure(kiosk), configureCrew(kiosk)])
  })
  afterAll(async () => {
    await kiosk.stop()
    rmSync(data, { recursive: true })
  })
  return kiosk
}
