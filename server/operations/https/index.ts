import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { describeFault } from '../../base/log.ts'
import { newId } from '../../base/random.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { OwnCertificate } from './own-certificate.ts'
import { Renewal } from './renewal.ts'
import { httpsRoutes } from './routes.ts'
import { openStaffHttps } from './staff/index.ts'

export function openHttps(parts: Core): Feature {
  const certificate = new OwnCertificate(parts)
  const renewal = new Renewal(parts, certificate, (body) =>
    parts.webhooks.secrets.headersFor(MAIN_TENANT, newId(), body),
  )
  const staff = openStaffHttps(parts, certificate)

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
    routes(scope) {
      httpsRoutes(scope, { ...parts, certificate, renewal })
      return staff.routes(scope)
    },
    publicRoutes: staff.publicRoutes,
    ready: lookAfter,
    stop() {
      clearInterval(watch)
      renewal.stop()
    },
  }
}
