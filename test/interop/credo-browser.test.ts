import { expect, test } from 'vitest'
import { pageFor } from '../support/browser-wallet.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { credoWallet } from './credo.ts'

test('Credo answers both OID4VP requests for the browser, and only for their origin', async () => {
  const { event, anonymous } = await forkKiosk()
  const { holder, receive } = await credoWallet(await anonymous.get('/main/authority.pem'))
  await receive((await event.issue()).offerUri)

  async function answer(index, seenAt?) {
    const page = await pageFor((await event.challenge()).uri)
    const { protocol, data } = page.asked.body.requests[index]
    const origin = seenAt ?? page.origin
    const { authorizationRequestPayload, dcql } = await holder.resolveOpenId4VpAuthorizationRequest(data, {
      origin,
    })
    const { authorizationResponse } = await holder.acceptOpenId4VpAuthorizationRequest({
      authorizationRequestPayload,
      origin,
      dcql: { credentials: holder.selectCredentialsForDcqlRequest(dcql.queryResult) },
    })
    return (await page.send({ protocol, data: authorizationResponse })).body
  }
  await expect(answer(0, 'https://elsewhere.example')).rejects.toThrow(/expected_origins/)
  expect(await answer(1, 'https://elsewhere.example')).toMatchObject({ error: 'bad_holder_proof' })
  expect(await answer(0)).toEqual({ accepted: true })
  expect(await answer(1)).toMatchObject({ error: 'already_used' })
})
