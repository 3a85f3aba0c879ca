import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { hasOpenssl } from '../support/apple-chain.ts'
import { forkKiosk, scratchFolder } from '../support/kiosk.ts'
import { credoWallet } from './credo.ts'

test.skipIf(!hasOpenssl)(
  'Credo, trusting only an outside authority, holds a pass across a rotation',
  async () => {
    const { api, event, url, setStatus } = await forkKiosk()
    const cwd = scratchFolder()
    function certified(name, more = '') {
      const line = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -subj /CN=${name} -out ${name}.pem ${more}`
      execFileSync('openssl', line.trim().split(' '), { cwd, stdio: 'pipe' })
      const [privateKey, crt] = ['key', 'pem'].map((type) =>
        readFileSync(join(cwd, `${name}.${type}`), 'utf8'),
      )
      return { privateKey, crt }
    }
    const wallet = await credoWallet(certified('root').crt)
    for (const usage of ['credentials', 'requests']) {
      const leaf = certified(
        usage,
        `-CA root.pem -CAkey root.key -addext basicConstraints=CA:FALSE -addext subjectAltName=URI:${url}/main`,
      )
      await api.post('/keys', { ...leaf, id: usage, usage })
      await api.put(`/keys/${usage}`, { default: true })
    }
    const pass = await event.issue()
    const { compact, header } = await wallet.receive(pass.offerUri)
    expect(header.kid).toBe('credentials')

    await api.post('/keys/rotate')
    const isValid = async () => (await wallet.agent.sdJwtVc.verify({ compactSdJwtVc: compact })).isValid
    expect(await isValid()).toBe(true)
    expect(await wallet.present((await event.challenge()).uri)).toMatchObject({ status: 200 })
    await setStatus(pass, 'revoked')
    expect(await isValid()).toBe(false)
  },
)
