import { type Component, mount } from 'svelte'
import { branding } from './branding.svelte.ts'
import { ignoreDoublePresses } from './double-press.ts'
import { language } from './language.svelte.ts'
import './theme.css'

export function showPage(page: Component): void {
  ignoreDoublePresses()
  mount(page, { target: document.body })
}

/** Only a first visit waits for the venue's colours, so that no page flashes and none needs the network. */
export function mountPage(page: Component): void {
  const refreshed = branding.refresh()
  void Promise.all([branding.current ?? refreshed, language.start()]).then(() => showPage(page))
}
