import { expect, test } from 'vitest'
import { createHolderKey } from '../../../../../renderer/wallet/crypto/holder-key.ts'
import { checkCredential } from '../../../../../renderer/wallet/protocol/v1/issuance.ts'
import { createSigner, issue } from '../../support.ts'

const key = await createHolderKey()
const credential = await issue(await createSigner(), { cnf: { jwk: key.publicJwk } }, { name: 'Zoë 李' })

test('a credential bound to the key gives its claims', () => {
  expect(checkCredential(credential, key).name).toBe('Zoë 李')
})

test('a credential bound to another key is refused', async () => {
  const other = await createHolderKey()
  expect(() => checkCredential(credential, other)).toThrow('bad_pass')
})

test('a disclosure that the issuer did not sign is refused', () => {
  const added = Buffer.from('["salt","tier","VIP"]').toString('base64url')
  expect(() => checkCredential(`${credential}${added}~`, key)).toThrow('bad_pass')
})
