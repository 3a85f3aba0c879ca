import { addressKind } from '../base/addresses.ts'

const MAX_OF_AN_ADDRESS = 4000
const MAX_FROM_THE_NETWORK = 8000

/** Counts open connections. This computer's own screen gets in however many come from the network. */
export class ConnectionCount {
  readonly #byAddress = new Map<string, number>()
  #fromNetwork = 0

  /** Returns what to call when the connection closes, or nothing if there is no room for it. */
  admit(address: string): (() => void) | undefined {
    const share = addressKind(address) === 'loopback' ? 0 : 1
    if ((this.#byAddress.get(address) ?? 0) >= MAX_OF_AN_ADDRESS) return undefined
    if (this.#fromNetwork + share > MAX_FROM_THE_NETWORK) return undefined
    const count = (step: number): void => {
      const open = (this.#byAddress.get(address) ?? 0) + step
      if (open > 0) this.#byAddress.set(address, open)
      else this.#byAddress.delete(address)
      this.#fromNetwork += step * share
    }
    count(1)
    return () => count(-1)
  }
}
