import { X509Certificate } from 'node:crypto'
import { isIP, isIPv6 } from 'node:net'
import type { FastifyRequest } from 'fastify'
import type { StaffCertificate } from '../../../../shared/operations/https.ts'
import { bareHost } from '../../../base/addresses.ts'
import { describeFault } from '../../../base/log.ts'
import { serve } from '../../../base/serve.ts'
import type { Basics, Feature } from '../../../feature/feature.ts'
import type { OwnCertificate } from '../own-certificate.ts'
import { StaffLeaves } from './leaves.ts'
import { isInRanges, plainAddress } from './ranges.ts'
import { StaffRoots } from './roots.ts'

type Dialled = Pick<FastifyRequest, 'host' | 'socket'>

/** The address and port that were dialled, since a router may stand between. For a name, where it led. */
function secureUrlOf({ host, socket }: Dialled): URL {
  const dialled = URL.parse(`http://${host}`)
  if (dialled && isIP(bareHost(dialled))) return new URL(`https://${dialled.hostname}:${dialled.port || 80}`)
  const address = plainAddress(socket.localAddress ?? '')
  return new URL(`https://${isIPv6(address) ? `[${address}]` : address}:${socket.localPort}`)
}

/** HTTPS for staff devices at a venue with no domain. It offers no public URL, so guests never meet it. */
export function openStaffHttps(
  parts: Basics,
  installed: OwnCertificate,
): Required<Pick<Feature, 'routes' | 'publicRoutes'>> {
  const { network, log } = parts
  const roots = new StaffRoots(parts)
  const leaves = new StaffLeaves(parts, roots)
  network.listener.tls.staffIdentity = (address) =>
    leaves.at(address).catch((error: unknown) => {
      log(`No certificate for staff devices: ${describeFault(error)}`)
      return undefined
    })

  function trustedUrl(): string | undefined {
    const url = network.staffUrl()
    const hasExpired = network.publicUrlSource === 'certificate' && installed.describe()?.state === 'expired'
    return url.startsWith('https:') && !hasExpired ? url : undefined
  }

  async function describe(request: Dialled): Promise<StaffCertificate> {
    const [{ name, cert }] = await roots.all()
    const fingerprint = new X509Certificate(cert).fingerprint256
    const url = secureUrlOf(request)
    return {
      name,
      fingerprint,
      url: url.origin,
      coversUrl: isInRanges(url.hostname),
      trustedUrl: trustedUrl(),
    }
  }

  return {
    routes(scope) {
      serve(scope, 'POST /v1/https/staff-roots', async (request) => {
        await roots.replace()
        return describe(request)
      })
    },
    publicRoutes(scope) {
      serve(scope, 'GET /staff-certificate', (request) => describe(request))

      serve(scope, 'GET /staff-certificate.crt', async (_request, reply) => {
        const [{ cert }] = await roots.all()
        // By this type, Safari offers to install it.
        return reply.type('application/x-x509-ca-cert').header('cache-control', 'no-store').send(cert)
      })
    },
  }
}
