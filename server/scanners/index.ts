import { MAIN_TENANT } from '../../shared/access/access.ts'
import { MINUTE } from '../../shared/base/clock.ts'
import type { ScannerList } from '../../shared/codes/devices.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { SeasonParts } from '../seasons/index.ts'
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
  /** The door that a device of this computer serves now, given the one that was chosen for it. */
  servedLockId: (lockId: string | null) => string | undefined
  loadHid: () => Promise<HidLibrary>
  portClaims: Pick<Scanners, 'reserve' | 'isScanner'>
}

export interface ScannerOptions {
  /** False leaves this computer's scanners alone, for another server on it. */
  usbScanners?: boolean
  loadHid?: () => Promise<HidLibrary>
}

/** The USB and serial scanners that the server reads itself. */
export function openScanners(
  parts: Core & SeasonParts,
  { usbScanners = true, loadHid = () => import('node-hid') }: ScannerOptions,
): FeatureWith<ScannerParts> {
  const { store, clock, log, doors, doorkeeper, challenges, codeReader, programme, openScreens } = parts
  const liveTests = new LiveTests(clock)

  /** For each door that scanners were given, the one that they served last. */
  const served = new Map<string | undefined, string>()

  // A scanner whose door was removed serves none: at another, it would use up entries where no screen shows them.
  function follow(lockId?: string): string | undefined {
    const door = programme.findCurrent(MAIN_TENANT, { lockId, servedId: served.get(lockId) })?.door
    if (door) served.set(lockId, door.id)
    return door?.id
  }

  /** A screen that is open follows the events itself. One that was closed may have shown last week's door. */
  function followedLockId(): string | undefined {
    const shown = challenges.shownLockId(MAIN_TENANT)
    const isOpen = shown && [...openScreens].some(({ lockId }) => lockId === shown)
    return isOpen ? doors.find(MAIN_TENANT, shown)?.id : follow(shown)
  }

  const servedLockId = (lockId: string | null): string | undefined =>
    lockId ? follow(lockId) : followedLockId()

  async function handle({ name, direction, ...scanner }: Known, { text, tookMs }: Read): Promise<void> {
    const read = { code: text, reader: { name, tookMs: Math.min(tookMs, MINUTE) } }
    if (liveTests.running) {
      const reading = codeReader.inspect(MAIN_TENANT, read)
      return liveTests.show({ type: 'read', scanner: name, text, reading })
    }
    const lockId = servedLockId(scanner.lockId)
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
    parts: { listScanners: () => listScanners(own), servedLockId, loadHid, portClaims: scanners },
    routes: (scope) => scannerRoutes(scope, own),
    ready: () => usbScanners && scanners.start(),
    async stop() {
      queue.stop()
      await scanners.stop()
    },
  }
}
