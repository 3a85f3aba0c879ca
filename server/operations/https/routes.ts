import type { HttpsStatus } from '../../../shared/operations/https.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { checkHttps } from './checks.ts'
import type { HttpsParts, OwnCertificate } from './own-certificate.ts'
import type { Renewal } from './renewal.ts'
import { readUpload } from './upload.ts'

interface Parts extends HttpsParts {
  certificate: OwnCertificate
  renewal: Renewal
}

export function httpsRoutes(scope: Scope, { clock, network, certificate, renewal }: Parts): void {
  const status = (): HttpsStatus => ({
    publicUrl: network.publicUrl(),
    source: network.publicUrlSource,
    phoneAccess: network.phoneAccess,
    lanAddress: network.lanAddress,
    port: network.listener.port,
    publicPort: certificate.publicPort,
    certificate: certificate.describe(),
    acme: renewal.describe(),
  })

  serve(scope, 'GET /v1/https', status)

  serve(scope, 'PATCH /v1/https', ({ body }) => {
    certificate.setPublicPort(body.publicPort)
    return status()
  })

  serve(scope, 'PUT /v1/https/certificate', async ({ body }) => {
    certificate.install({ ...(await readUpload(body, clock())), origin: 'upload' })
    renewal.end()
    return status()
  })

  serve(scope, 'DELETE /v1/https/certificate', () => {
    renewal.end()
    certificate.install(null)
  })

  serve(scope, 'PUT /v1/https/acme', ({ body }) => {
    renewal.begin(body)
    return status()
  })

  serve(scope, 'DELETE /v1/https/acme', () => renewal.end())

  serve(scope, 'POST /v1/https/acme/attempts', () => {
    renewal.hurry()
    return status()
  })

  serve(scope, 'POST /v1/https/checks', ({ query }) => {
    const { instance, phoneAccess, publicUrlSource } = network
    const url = query.of === 'certificate' ? certificate.describe()?.url : network.publicUrl()
    if (!url) throw notFound('certificate')
    const direct = query.of === 'certificate' || publicUrlSource === 'certificate'
    return checkHttps({ url, instance, phoneAccess, direct, now: clock() })
  })
}
