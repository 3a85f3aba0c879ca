import { MINUTE } from '../../../shared/base/clock.ts'
import { MAIN_TENANT } from '../../access/tenants.ts'
import { describeFault } from '../../base/log.ts'
import { newId } from '../../base/random.ts'
import { OwnCertificate } from '../../operations/https/own-certificate.ts'
import { Renewal } from '../../operations/https/renewal.ts'
import { httpsRoutes } from '../../operations/https/routes.ts'
import type { Feature } from './feature.ts'

export const https: Feature = (parts) => {
  const certificate = new OwnCertificate(parts)
  const renewal = new Renewal(parts, certificate, (body) =>
    parts.webhooks.secrets.headersFor(MAIN_TENANT, newId(), body),
  )

  function lookAfter(): void {
    try {
      certificate.logExpiry()
      renewal.renewIfDue()
    } catch (error) {
      parts.log(`HTTPS: ${describeFault(error)}`)
    }
  }
  // Not one long timer: a kiosk sleeps, and its clock gets corrected.
  const watch = setInterval(lookAfter, MINUTE).unref()

  return {
    routes: (scope) => httpsRoutes(scope, { ...parts, certificate, renewal }),
    ready: lookAfter,
    stop() {
      clearInterval(watch)
      renewal.stop()
    },
  }
}
