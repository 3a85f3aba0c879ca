import { type Component, mount } from 'svelte'
import { getLocale } from './paraglide/runtime.js'
import './theme.css'

export function mountPage(page: Component): void {
  document.documentElement.lang = getLocale()
  mount(page, { target: document.body })
}
