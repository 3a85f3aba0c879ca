import type { HIDAsync } from 'node-hid'
import type { RelayBoard, RelayOf } from '../../../shared/gates/gates.ts'
import { socketOf } from '../../scanners/device.ts'
import { detailOf } from '../../scanners/fixes.ts'
import type { HidLibrary } from '../../scanners/hid/hid-devices.ts'
import { RelayFault } from './fault.ts'
import type { Handles } from './handles.ts'
import type { Relay } from './relay.ts'

const VENDOR = 0x16c0
const PRODUCT = 0x05df
const ON = 0xff
const OFF = 0xfd
/** The report's number, which is 0, and eight bytes. */
const REPORT_BYTES = 9

export type LoadHid = () => Promise<HidLibrary>

/** Many other devices share these USB ids, so the name counts too. Many boards share a serial number, so the socket tells them apart. */
export async function findBoards(loadHid: LoadHid): Promise<(RelayBoard & { path: string })[]> {
  const boards = []
  for (const { vendorId, productId, product = '', path } of await (await loadHid()).devicesAsync()) {
    const channels = /^USBRelay(\d+)$/.exec(product)?.[1]
    if (vendorId === VENDOR && productId === PRODUCT && channels && path)
      boards.push({ id: await socketOf('hidraw', path), channels: Number(channels), path })
  }
  return boards
}

/** A "USBRelay" board takes a feature report with a command and a relay's number. It reports a bit for each relay. */
export function hidRelay(
  { board, channel }: RelayOf<'hid'>,
  loadHid: LoadHid,
  handles: Handles<HIDAsync>,
): Relay {
  async function open(): Promise<HIDAsync> {
    const [found, another] = (await findBoards(loadHid)).filter(({ id }) => !board || id === board)
    if (!found) throw new RelayFault('not_connected', 'The USB relay board is not plugged in.')
    if (another)
      throw new RelayFault('not_connected', 'Several boards are plugged in. Choose one for this gate.')
    return (await loadHid()).HIDAsync.open(found.path).catch((error: unknown) => {
      throw new RelayFault('no_permission', detailOf(error))
    })
  }

  const states = async (handle: HIDAsync): Promise<number> =>
    (await handle.getFeatureReport(0, REPORT_BYTES)).at(-1) ?? 0

  return {
    set: (on, deadline) =>
      handles.use(board ?? '', open, deadline, async (handle) => {
        await handle.sendFeatureReport([0, on ? ON : OFF, channel, 0, 0, 0, 0, 0, 0])
        const isOn = ((await states(handle)) & (1 << (channel - 1))) !== 0
        if (isOn !== on) throw new RelayFault('refused', `The board did not switch relay ${channel}.`)
      }),
    probe: (deadline) => handles.use(board ?? '', open, deadline, states),
  }
}
