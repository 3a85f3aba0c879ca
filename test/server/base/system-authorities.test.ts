import { once } from 'node:events'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { folderWith } from '../../build/folder.ts'
import { signedInApi } from '../../support/api.ts'
import { forkServer } from '../../support/server-process.ts'
import { startSmtp } from '../../support/smtp.ts'
import { certify } from '../../support/tls.ts'

/** Whether the kiosk talks to a mail server and a status list's host that this authority has certified. */
async function reaches(api, authority) {
  const { key, cert } = await certify({ names: ['127.0.0.1'], issuer: authority })
  const smtp = await startSmtp({ key, cert })
  let fetched = false
  const host = createServer({ key, cert }, (_request, response) => response.end(String((fetched = true))))
  await once(host.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => Promise.all([smtp.stop(), once(host.close(), 'close')]))

  await api.put('/v1/mail', { ...smtp.settings, security: 'starttls' })
  const { body } = await api.call('POST', '/v1/mail/test', { email: 'staff@venue.test' })
  const statusLists = [`https://127.0.0.1:${host.address().port}/list`]
  await api.post('/v1/trusted-issuers', { certificate: authority.cert, statusLists })
  await api.post('/v1/status-lists/sync')
  return { mail: body.error ?? smtp.mails.length, fetched }
}

// Only on Linux does a variable name the system's store.
test.skipIf(process.platform !== 'linux')(
  "the server trusts the system's authorities and NODE_EXTRA_CA_CERTS, and no others",
  { timeout: 60_000 },
  async () => {
    const [system, extra, unknown] = await Promise.all(
      ['System', 'Extra', 'Unknown'].map((authority) => certify({ authority })),
    )
    const folder = folderWith({ 'system.pem': system.cert, 'extra.pem': extra.cert })
    vi.stubEnv('SSL_CERT_FILE', join(folder, 'system.pem'))
    vi.stubEnv('NODE_EXTRA_CA_CERTS', join(folder, 'extra.pem'))
    const server = await forkServer(join(folder, 'data')).finally(() => vi.unstubAllEnvs())
    onTestFinished(() => server.stop())
    const api = await signedInApi(server.url)

    expect(await reaches(api, system)).toEqual({ mail: 1, fetched: true })
    expect(await reaches(api, extra)).toEqual({ mail: 1, fetched: true })
    expect(await reaches(api, unknown)).toEqual({ mail: 'certificate_untrusted', fetched: false })
  },
)
