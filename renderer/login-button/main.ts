import { bestLanguage, directionOf } from '../../shared/base/languages.ts'
import { m } from '../ui/paraglide/messages.js'
import { type Locale, overwriteGetLocale } from '../ui/paraglide/runtime.js'
import type { Verified } from './attempt.ts'
import { LoginDialog } from './dialog.ts'
import { element, icon } from './elements.ts'
import styles from './styles.css?inline'

function postToken(parent: ShadowRoot, action: string, authToken: string): void {
  const field = element('input', { type: 'hidden', name: 'authToken', value: authToken })
  parent.appendChild(element('form', { method: 'post', action }, field)).submit()
}

function createButton(script: HTMLScriptElement): HTMLElement {
  const wishes = [script.closest('[lang]')?.getAttribute('lang') ?? '', ...navigator.languages]
  const language = bestLanguage(wishes)
  overwriteGetLocale(() => language as Locale)

  const host = document.createElement('gatehouse-login')
  const root = host.attachShadow({ mode: 'open' })
  // Unlike a style element, this needs nothing from the site's content security policy.
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(styles)
  root.adoptedStyleSheets = [sheet]

  function finish({ authToken, claims }: Verified): void {
    const options = { detail: { authToken, claims }, bubbles: true, composed: true, cancelable: true }
    const { action } = script.dataset
    if (host.dispatchEvent(new CustomEvent('gatehouse-login', options)) && action) {
      postToken(root, action, authToken)
    }
  }

  const dialog = new LoginDialog(() => {
    const { apiKey = '', nonce } = script.dataset
    return { script: new URL(script.src), apiKey, nonce }
  }, finish)
  const button = element(
    'button',
    { type: 'button', className: 'primary', ariaHasPopup: 'dialog', onclick: () => dialog.open() },
    icon('M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM18 18h2v2h-2z'),
    m.login_button(),
  )
  button.part.add('button')
  root.append(element('div', { lang: language, dir: directionOf(language) }, button, dialog.element))
  return host
}

const script = document.currentScript
if (script instanceof HTMLScriptElement) {
  const button = createButton(script)
  if (!script.closest('head')) script.after(button)
  else if (document.body) document.body.append(button)
  else addEventListener('DOMContentLoaded', () => document.body.append(button))
}
