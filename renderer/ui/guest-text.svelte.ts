import type { Language } from '../../shared/base/languages.ts'
import { formatMessage, type Inputs, type Message } from '../../shared/base/messages.ts'
import { recall, remember } from './browser-storage.ts'

const KEY = 'gatehouse.guest-text'

interface Text {
  language: Language
  version: string
  messages: Record<string, Message>
}

interface Source {
  version: string
  load(): Promise<{ default: Text['messages'] }>
}

/** What guests read, in one language at a time. The last one is kept in the browser, so the wallet opens offline. */
class GuestText {
  #text = $state.raw((recall(KEY) ?? undefined) as Text | undefined)
  /** Filled in by `build/message-areas.ts`. */
  sources: Partial<Record<Language, Source>> = {}

  get language(): Language | undefined {
    return this.#text?.language
  }

  /** The text of an older version does not wait for the network: it shows until the new one arrives. */
  async fetch(language: Language): Promise<Text | undefined> {
    const held = this.#text
    if (held?.language !== language) return this.#download(language)
    if (held.version !== this.sources[language]?.version) {
      void this.#download(language).then((fresh) => fresh && this.language === language && this.use(fresh))
    }
    return held
  }

  use(text: Text): void {
    if (text === this.#text) return
    this.#text = text
    remember(KEY, text)
  }

  /** With no text at all, the words of the key still lead a guest to their code. */
  say(key: string, inputs?: Inputs): string {
    const message = this.#text?.messages[key]
    if (!this.#text || !message) return key.split('_').slice(1).join(' ')
    return formatMessage(message, this.#text.language, inputs)
  }

  async #download(language: Language): Promise<Text | undefined> {
    const source = this.sources[language]
    const module = await source?.load().catch(() => undefined)
    return source && module && { language, version: source.version, messages: module.default }
  }
}

export const guestText = new GuestText()
