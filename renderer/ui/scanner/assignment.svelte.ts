import type { Direction } from '../../../shared/door/verdict.ts'

const KEY = 'gatehouse.scanner'

interface Choices {
  /** For staff pages. Empty means the kiosk page's door. */
  lockId: string
  /** For staff pages. */
  direction: Direction
  /** Kept apart from `direction`, so that checking guests out at the desk does not turn the kiosk tab into an exit. */
  kioskDirection: Direction
  /** Whether the kiosk page watches through the camera. */
  camera: boolean
}

function load(): Choices {
  let stored: Partial<Choices> | null = null
  try {
    stored = JSON.parse(localStorage.getItem(KEY) ?? 'null') as Partial<Choices> | null
  } catch {
    localStorage.removeItem(KEY)
  }
  return {
    lockId: typeof stored?.lockId === 'string' ? stored.lockId : '',
    direction: stored?.direction === 'out' ? 'out' : 'in',
    kioskDirection: (stored?.kioskDirection ?? stored?.direction) === 'out' ? 'out' : 'in',
    camera: stored?.camera === true,
  }
}

/** A direction in the address wins over the stored one. */
function directionInAddress(): Direction | undefined {
  const named = new URLSearchParams(location.search).get('direction')
  return named === 'in' || named === 'out' ? named : undefined
}

/** What this screen's keyboard-mode scanner and camera stand for. Kept in the browser. */
class Assignment {
  #current = $state.raw(load())

  constructor() {
    addEventListener('storage', ({ key }) => {
      if (key === KEY) this.#current = load()
    })
  }

  get current(): Choices {
    return this.#current
  }

  get direction(): Direction {
    return directionInAddress() ?? this.#current.direction
  }

  get kioskDirection(): Direction {
    return directionInAddress() ?? this.#current.kioskDirection
  }

  change(choices: Partial<Choices>): void {
    this.#current = { ...this.#current, ...choices }
    localStorage.setItem(KEY, JSON.stringify(this.#current))
  }
}

export const assignment = new Assignment()
