import { expect, test } from 'vitest'
import { walletAt } from '../../../renderer/wallet/elsewhere/other-wallets.ts'
import { pageFor } from '../../../renderer/wallet/scan/links.ts'

const REQUEST = 'client_id=a&request_uri=https%3A%2F%2Fhall.example%2Fr'

test.each([
  [`https://hall.example/wallet/verify/authorize?${REQUEST}`, `/wallet/verify/authorize?${REQUEST}`],
  [` openid4vp://?${REQUEST}#more\n`, `/wallet/verify/authorize?${REQUEST}`],
  ['https://hall.example/wallet/verify/authorize?links_uri=x', '/wallet/verify/authorize?links_uri=x'],
  ['openid-credential-offer://?credential_offer_uri=x', '/wallet/credential_offer?credential_offer_uri=x'],
  ['https://hall.example/menu?table=4', undefined],
  [`https://hall.example/#?${REQUEST}`, undefined],
  [`openid4vp://?request=${'a'.repeat(40_000)}`, undefined],
  ['4006381333931', undefined],
])('a scanned link stays in this wallet (%#)', (text, page) => {
  expect(pageFor(text)).toBe(page)
})

const [SECURE, PLAIN] = ['https://hall.example', 'http://192.168.1.5:4682']

test.each([
  [' Club.Example ', SECURE, { origin: 'https://club.example' }],
  ['https://club.example:8443/wallet?x=1#y', SECURE, { origin: 'https://club.example:8443' }],
  ['192.168.1.9:4682', PLAIN, { origin: 'http://192.168.1.9:4682' }],
  ['club.example', PLAIN, { refusal: 'insecure' }],
  ['hall.example/wallet', SECURE, { refusal: 'own' }],
  ['Rowing Club', SECURE, { refusal: 'bad' }],
  ['club', SECURE, { refusal: 'bad' }],
  ['javascript://club.example/%0aalert(1)', SECURE, { refusal: 'bad' }],
  ['club.example@other.example', SECURE, { refusal: 'bad' }],
])('the address %j at the door of %s', (typed, here, result) => {
  expect(walletAt(typed, here, `${here}/main/oid4vp/response`)).toEqual(result)
})
