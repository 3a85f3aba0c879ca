import { IdParams } from '../../shared/base/fields.ts'
import { NewSerialPort, ScannerChange, type ScannerList } from '../../shared/codes/devices.ts'
import type { Door } from '../../shared/door/doors.ts'
import { MAIN_TENANT } from '../access/tenants.ts'
import type { Scope } from '../base/http.ts'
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
  const config = { needs: 'events:manage', machineWide: true } as const
  const params = IdParams

  function checked<Change extends ScannerChange>(change: Change): Change {
    if (typeof change.lockId === 'string') doors.get(MAIN_TENANT, change.lockId)
    return change
  }

  scope.get('/v1/scanners', { config }, () => listScanners(parts))

  scope.post(
    '/v1/scanners',
    { config: { ...config, audit: 'scanner.added' }, schema: { body: NewSerialPort } },
    ({ body }) => scanners.addPort(checked(body)),
  )

  scope.patch(
    '/v1/scanners/:id',
    { config: { ...config, audit: 'scanner.changed' }, schema: { params, body: ScannerChange } },
    ({ params, body }) => scanners.change(params.id, checked(body)),
  )

  scope.delete(
    '/v1/scanners/:id',
    { config: { ...config, audit: 'scanner.removed' }, schema: { params } },
    async ({ params }, reply) => {
      await scanners.forget(params.id)
      return reply.code(204).send()
    },
  )

  scope.get('/v1/serial-ports', { config }, async () => ({ items: await scanners.freePorts() }))

  scope.get('/v1/scanners/live-test', { config, websocket: true }, (socket) => liveTests.begin(socket))
}
