import type { FastifyContextConfig } from 'fastify'
import { z } from 'zod'
import { AcmeSettings, HttpsChange, type HttpsStatus, HttpsUpload } from '../../../shared/operations/https.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { checkHttps } from './checks.ts'
import type { HttpsParts, OwnCertificate } from './own-certificate.ts'
import type { Renewal } from './renewal.ts'
import { readUpload } from './upload.ts'

interface Parts extends HttpsParts {
  certificate: OwnCertificate
  renewal: Renewal
}

const tags = ['Phones and HTTPS']
const CheckChoice = z.object({ of: z.enum(['public-url', 'certificate']).default('public-url') })

function config(audit: string | false): FastifyContextConfig {
  return { needs: 'venue:manage', machineWide: true, audit }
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

  scope.get(
    '/v1/https',
    { config: config(false), schema: { tags, summary: 'Tell how phones reach this kiosk' } },
    status,
  )

  scope.patch(
    '/v1/https',
    {
      config: config('https.port_changed'),
      schema: { tags, summary: 'Name the port that phones dial', body: HttpsChange },
    },
    ({ body }) => {
      certificate.setPublicPort(body.publicPort)
      return status()
    },
  )

  scope.put(
    '/v1/https/certificate',
    {
      config: config('https.uploaded'),
      schema: { tags, summary: 'Serve an uploaded certificate', body: HttpsUpload },
    },
    async ({ body }) => {
      certificate.install({ ...(await readUpload(body, clock())), origin: 'upload' })
      renewal.end()
      return status()
    },
  )

  scope.delete(
    '/v1/https/certificate',
    { config: config('https.removed'), schema: { tags, summary: 'Remove the certificate and stop ACME' } },
    (_request, reply) => {
      renewal.end()
      certificate.install(null)
      return reply.code(204).send()
    },
  )

  scope.put(
    '/v1/https/acme',
    {
      config: config('https.acme_started'),
      schema: { tags, summary: 'Get and renew a certificate by ACME', body: AcmeSettings },
    },
    ({ body }) => {
      renewal.begin(body)
      return status()
    },
  )

  scope.delete(
    '/v1/https/acme',
    { config: config('https.acme_stopped'), schema: { tags, summary: 'Stop ACME and keep the certificate' } },
    (_request, reply) => {
      renewal.end()
      return reply.code(204).send()
    },
  )

  scope.post(
    '/v1/https/acme/attempts',
    {
      config: config('https.acme_hurried'),
      schema: { tags, summary: 'Try now, or stop waiting for the TXT record' },
    },
    () => {
      renewal.hurry()
      return status()
    },
  )

  scope.post(
    '/v1/https/checks',
    {
      config: config(false),
      schema: { tags, summary: 'Check the address as a phone would', querystring: CheckChoice },
    },
    ({ query }) => {
      const { instance, phoneAccess, publicUrlSource } = network
      const url = query.of === 'certificate' ? certificate.describe()?.url : network.publicUrl()
      if (!url) throw notFound('certificate')
      const direct = query.of === 'certificate' || publicUrlSource === 'certificate'
      return checkHttps({ url, instance, phoneAccess, direct, now: clock() })
    },
  )
}
