import type { Language } from '../../shared/base/languages.ts'
import { language } from '../ui/language.svelte.ts'

/** What the guest at the screen has chosen. None of it is left for the next one. */
class GuestAtScreen {
  isLowered = $state(false)
  /** They are checking in by name. */
  isTyping = $state(false)
  #language = $state<Language>()
  #hasVerdict = false

  get hasChosen(): boolean {
    return this.isLowered || !!this.#language
  }

  speak(chosen: Language): void {
    this.#hasVerdict = false
    void language.showForGuest((this.#language = chosen))
  }

  toggleHeight(): void {
    this.#hasVerdict = false
    this.isLowered = !this.isLowered
  }

  startTyping(): void {
    this.#hasVerdict = false
    this.isTyping = true
  }

  /** Call it whenever the board changes. A guest's turn ends when their verdict goes, or the next one comes. */
  see(isVerdict: boolean): void {
    if (this.isTyping) return
    if (this.#hasVerdict) this.leave()
    this.#hasVerdict = isVerdict
  }

  leave(): void {
    this.isLowered = this.isTyping = this.#hasVerdict = false
    if (this.#language) void language.showForGuest((this.#language = undefined))
  }
}

export const guest = new GuestAtScreen()
