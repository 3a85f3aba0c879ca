import type { ScannerChange, ScannerList } from '../../shared/codes/devices.ts'
import type { Door } from '../../shared/door/doors.ts'
import { MAIN_TENANT } from '../access/tenants.ts'
import type { Scope } from '../base/http.ts'
import { serve, serveSocket } from '../base/serve.ts'
import type { Records } from '../store/records.ts'
import type { Discovery } from './discovery.ts'
import type { LiveTests } from './live-tests.ts'
import type { Scanners } from './scanners.ts'

interface Parts {
  scanners: Scanners
  discovery: Discovery
  liveTests: LiveTests
  doors: Records<Door>
  followedLockId(): string | undefined
}

export function listScanners(parts: Parts): ScannerList {
  return {
    items: parts.scanners.list(),
    followedLockId: parts.followedLockId(),
    unavailable: parts.discovery.unavailable,
    testing: parts.liveTests.running,
  }
}

export function scannerRoutes(scope: Scope, parts: Parts): void {
  const { scanners, liveTests, doors } = parts

  function checked<Change extends ScannerChange>(change: Change): Change {
    if (typeof change.lockId === 'string') doors.get(MAIN_TENANT, change.lockId)
    return change
  }

  serve(scope, 'GET /v1/scanners', () => listScanners(parts))

  serve(scope, 'POST /v1/scanners', ({ body }) => scanners.addPort(checked(body)))

  serve(scope, 'PATCH /v1/scanners/:id', ({ params, body }) => scanners.change(params.id, checked(body)))

  serve(scope, 'DELETE /v1/scanners/:id', ({ params }) => scanners.forget(params.id))

  serve(scope, 'GET /v1/serial-ports', async () => ({ items: await scanners.freePorts() }))

  serveSocket(scope, 'GET /v1/scanners/live-test', (socket) => liveTests.begin(socket))
}
