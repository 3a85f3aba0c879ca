import { generateKeyPairSync } from 'node:crypto'

/** A made-up service account, with a key file of the shape that Google's console downloads. */
export function googleAccount(modulusLength = 2048) {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength })
  const email = 'wallet-passes@made-up-venue-123456.iam.gserviceaccount.com'
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' })
  const keyFile = JSON.stringify({ type: 'service_account', private_key: pem, client_email: email }, null, 2)
  return { email, pem, publicKey, upload: { issuerId: '3388000000012345678', keyFile } }
}
