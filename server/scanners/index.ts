import { MAIN_TENANT } from '../../shared/access/access.ts'
import { MINUTE } from '../../shared/base/clock.ts'
import type { ScannerList } from '../../shared/codes/devices.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { Read } from './device.ts'
import { Discovery } from './discovery.ts'
import type { HidLibrary } from './hid/hid-devices.ts'
import { LiveTests } from './live-tests.ts'
import { isLineNoise, ReadQueue } from './read-queue.ts'
import type { Known } from './roster.ts'
import { listScanners, scannerRoutes } from './routes.ts'
import { Scanners } from './scanners.ts'
import { linuxUsbNodes, SerialPorts } from './serial/serial-ports.ts'

export interface ScannerParts {
  listScanners: () => ScannerList
}

export interface ScannerOptions {
  /** False leaves this computer's scanners alone, for another server on it. */
  usbScanners?: boolean
  loadHid?: () => Promise<HidLibrary>
}

/** The USB and serial scanners that the server reads itself. */
export function openScanners(
  parts: Core,
  { usbScanners = true, loadHid = () => import('node-hid') }: ScannerOptions,
): FeatureWith<ScannerParts> {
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

  return {
    parts: { listScanners: () => listScanners(own) },
    routes: (scope) => scannerRoutes(scope, own),
    ready: () => usbScanners && scanners.start(),
    async stop() {
      queue.stop()
      await scanners.stop()
    },
  }
}
