import { OWN_UNDO_MS } from '../../../shared/door/desk.ts'
import type { Verdict } from '../../../shared/door/verdict.ts'

export interface Tap {
  verdict: Verdict
  passId: string
  /** It settled a denial, so it takes that one's place under "Turned away". */
  wasDenied: boolean
}

/** The entries and exits that staff made by hand on this screen, each for as long as any role may take it back. */
export class Taps {
  #all = $state.raw<Tap[]>([])

  get all(): Tap[] {
    return this.#all
  }

  of(passId: string): Tap | undefined {
    return this.#all.find((tap) => tap.passId === passId)
  }

  /** Denials and looks counted nothing, and are left out. */
  add(verdict: Verdict, wasDenied: boolean): void {
    if (!verdict.pass || verdict.decision !== 'admit' || verdict.look) return
    const tap = { verdict, passId: verdict.pass.id, wasDenied }
    this.forget(tap.passId)
    this.#all = [tap, ...this.#all]
    setTimeout(() => (this.#all = this.#all.filter((other) => other !== tap)), OWN_UNDO_MS)
  }

  forget(passId: string): void {
    this.#all = this.#all.filter((tap) => tap.passId !== passId)
  }
}
