import { MINUTE } from '../../../shared/base/clock.ts'
import { MAIN_TENANT } from '../../access/tenants.ts'
import type { Read } from '../../scanners/device.ts'
import { Discovery } from '../../scanners/discovery.ts'
import type { HidLibrary } from '../../scanners/hid/hid-devices.ts'
import { LiveTests } from '../../scanners/live-tests.ts'
import { isLineNoise, ReadQueue } from '../../scanners/read-queue.ts'
import type { Known } from '../../scanners/roster.ts'
import { listScanners, scannerRoutes } from '../../scanners/routes.ts'
import { Scanners } from '../../scanners/scanners.ts'
import { linuxUsbNodes, SerialPorts } from '../../scanners/serial/serial-ports.ts'
import type { Parts } from '../parts.ts'
import type { Feature, StartedFeature } from './feature.ts'

export const devices: Feature = (parts) => startDevices(parts, () => import('node-hid'))

export function startDevices(parts: Parts, loadHid: () => Promise<HidLibrary>): StartedFeature {
  const { store, clock, log, doors, doorkeeper, challenges, codeReader } = parts
  const liveTests = new LiveTests(clock)

  const existing = (lockId: string | null | undefined): string | undefined =>
    lockId ? doors.find(MAIN_TENANT, lockId)?.id : undefined
  // A scanner whose door was removed serves none: at another, it would use up entries where no screen shows them.
  const followedLockId = (): string | undefined =>
    existing(challenges.shownLockId(MAIN_TENANT) ?? doors.list(MAIN_TENANT)[0]?.id)

  async function handle({ name, direction, ...scanner }: Known, { text, tookMs }: Read): Promise<void> {
    const read = { code: text, reader: { name, tookMs: Math.min(tookMs, MINUTE) } }
    if (liveTests.running) {
      const reading = codeReader.inspect(MAIN_TENANT, read)
      return liveTests.show({ type: 'read', scanner: name, text, reading })
    }
    const lockId = scanner.lockId ? existing(scanner.lockId) : followedLockId()
    if (!lockId || isLineNoise(text)) return
    await doorkeeper.scan(MAIN_TENANT, lockId, { ...read, direction })
  }

  const queue = new ReadQueue(handle, log)
  const serial = new SerialPorts(
    () => import('serialport'),
    process.platform === 'linux' ? linuxUsbNodes : undefined,
  )
  const discovery = new Discovery(loadHid, serial)
  const scanners = new Scanners({
    store,
    clock,
    log,
    discovery,
    onRead: (scanner, read) => queue.add(scanner, read),
  })

  const own = { scanners, discovery, liveTests, doors, followedLockId }
  parts.vitals.scanners = () => listScanners(own)

  return {
    routes(scope) {
      scannerRoutes(scope, own)
      scope.addHook('onReady', async () => scanners.start())
    },
    async stop() {
      queue.stop()
      await scanners.stop()
    },
  }
}
