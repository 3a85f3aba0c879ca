import { expect, test } from 'vitest'
import { fileText } from '../../../../renderer/admin/keys/file-text.ts'
import { readChain } from '../../../../server/credentials/keys/read-chain.ts'
import { readPrivateKey } from '../../../../server/credentials/keys/read-key.ts'
import { certify } from '../../../support/other-issuer.ts'

test('keys and certificates are read from UTF-16 and binary files', async () => {
  const { privateKey, x5c } = await certify()
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' })
  const wide = [pem, `\uFEFF${pem}`].map((text) => Buffer.from(text, 'utf16le'))
  const binary = ['pkcs8', 'sec1'].map((type) => privateKey.export({ type, format: 'der' }))
  for (const bytes of [
    Buffer.from(pem),
    ...wide,
    ...wide.map((one) => Buffer.from(one).swap16()),
    ...binary,
  ]) {
    expect(readPrivateKey(fileText(bytes)).key.equals(privateKey)).toBe(true)
  }
  const der = Buffer.from(x5c[0], 'base64')
  expect(readChain(fileText(der), privateKey)[0].raw).toEqual(der)
  expect(() => readPrivateKey(fileText(Buffer.from('30820400020103', 'hex')))).toThrow('PKCS #12')
})
