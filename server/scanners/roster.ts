import {
  DEFAULT_BAUD_RATE,
  type ScannerChange,
  type ScannerKind,
  type ScannerSettings,
} from '../../shared/codes/devices.ts'
import { notFound } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import { LocalSetting } from '../store/local-setting.ts'
import { isStorageFault, type Store } from '../store/store.ts'
import type { Device } from './device.ts'

export interface Known extends ScannerSettings {
  id: string
  kind: ScannerKind
  model: string
  socket: string
  /** Only a port that an admin added has this. */
  addedPath?: string
}

const DEFAULTS = { enabled: true, lockId: null, direction: 'in', baudRate: DEFAULT_BAUD_RATE } as const

/** The scanners that this computer has seen, with their settings. */
export class Roster {
  readonly #setting: LocalSetting<Known[]>
  #all: Known[]

  constructor(store: Store) {
    this.#setting = new LocalSetting(store, 'scanners')
    this.#all = this.#setting.get() ?? []
  }

  get all(): readonly Known[] {
    return this.#all
  }

  get(id: string): Known {
    const known = this.#all.find((each) => each.id === id)
    if (!known) throw notFound('scanner')
    return known
  }

  add(device: Device, change: ScannerChange): Known {
    const known = { ...newcomer(device, this.#all), ...change, addedPath: device.path }
    this.#save([...this.#all, known])
    return known
  }

  change(id: string, change: ScannerChange): void {
    const changed = { ...this.get(id), ...change }
    this.#save(this.#all.map((known) => (known.id === id ? changed : known)))
  }

  remove(id: string): void {
    const removed = this.get(id)
    this.#save(this.#all.filter((known) => known !== removed))
  }

  /** Matches each device to a scanner: the one last seen in its socket, else a missing one with the same identity, else a new one. */
  recognise(devices: Device[]): Map<string, Device> {
    const all = this.#all.map((known) => ({ ...known }))
    const present = new Map<string, Device>()
    const missingTwins = ({ model }: Device): Known[] =>
      all.filter((known) => known.model === model && !present.has(known.id))

    const moved: Device[] = []
    for (const device of devices) {
      const known = missingTwins(device).find(({ socket }) => socket === device.socket)
      if (known) present.set(known.id, device)
      else moved.push(device)
    }
    for (const device of moved) {
      const known = missingTwins(device)[0] ?? newcomer(device, all)
      if (!all.includes(known)) all.push(known)
      known.socket = device.socket
      present.set(known.id, device)
    }
    if (moved.length > 0) this.#remember(all)
    return present
  }

  /** A failure to save is ignored, because a scanner must open on a full disk too. */
  #remember(all: Known[]): void {
    this.#all = all
    try {
      this.#save(all)
    } catch (error) {
      if (!isStorageFault(error)) throw error
    }
  }

  #save(all: Known[]): void {
    this.#all = this.#setting.set(all)
  }
}

function newcomer({ kind, model, socket, ...device }: Device, others: Known[]): Known {
  const base = device.name.replace(/\p{Cc}/gu, '').slice(-90)
  let name = base
  for (let count = 2; others.some((other) => other.name === name); count++) name = `${base} (${count})`
  return { ...DEFAULTS, id: newId(), kind, model, socket, name }
}
