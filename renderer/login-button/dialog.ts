import { SAME_DEVICE } from '../../shared/verifier/purpose.ts'
import { onSameDevice } from '../../shared/verifier/vp-links.ts'
import { m } from '../ui/paraglide/messages.js'
import { Attempt, type Verified } from './attempt.ts'
import { element, icon, qrCode } from './elements.ts'
import type { Code, Problem, Site } from './kiosk.ts'
import { phoneWalletButton } from './phone-wallet-button.ts'
import { problemText, refusalText } from './wording.ts'

function linksFor(link: string): HTMLElement[] {
  const app = (href: string, className: string): HTMLElement =>
    element('a', { href: onSameDevice(href), className }, m.login_open_app())
  if (!/^https?:/.test(link)) return [app(link, 'primary')]
  const newTab = { href: link + SAME_DEVICE, target: '_blank', rel: 'noopener', className: 'primary' }
  return [element('a', newTab, m.login_open_here()), app(`openid4vp://${new URL(link).search}`, 'plain')]
}

function timeLeft(deadline: number): string {
  const seconds = Math.max(0, Math.floor((deadline - Date.now()) / 1000))
  return m.login_time_left({ time: `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}` })
}

export class LoginDialog {
  readonly element: HTMLDialogElement
  // Both stay in the dialog, since a screen reader announces only changes to a region that it knows.
  readonly #alert = element('p', { role: 'alert' })
  readonly #status = element('p', { role: 'status' })
  readonly #body = element('div', { className: 'body' })
  readonly #title = element('h2', { id: 'title', tabIndex: -1, autofocus: true }, m.login_button())
  readonly #site: () => Site
  readonly #finish: (result: Verified) => void
  #attempt?: Attempt
  #ticker?: number

  constructor(site: () => Site, finish: (result: Verified) => void) {
    this.#site = site
    this.#finish = finish
    const close = element(
      'button',
      {
        type: 'button',
        className: 'close',
        ariaLabel: m.common_close(),
        onclick: () => this.element.close(),
      },
      icon('M6 6l12 12M18 6 6 18'),
    )
    const heading = element('div', { className: 'heading' }, this.#title, close)
    const onclose = (): void => void (this.element.open || this.#reset())
    this.element = element('dialog', { onclose }, heading, this.#alert, this.#body, this.#status)
    this.element.setAttribute('aria-labelledby', 'title')
  }

  open(): void {
    this.element.showModal()
    this.#ask()
  }

  #reset(): void {
    this.#attempt?.stop()
    clearInterval(this.#ticker)
    for (const part of [this.#alert, this.#body, this.#status]) part.replaceChildren()
  }

  #ask(): void {
    this.#reset()
    this.#title.focus()
    this.#status.textContent = m.common_loading()
    this.#attempt = new Attempt(this.#site(), {
      asked: (code) => this.#showCode(code),
      connected: (isConnected) => (this.#status.textContent = isConnected ? '' : m.login_reconnecting()),
      refused: (reason) => (this.#alert.textContent = `${refusalText(reason)} ${m.login_code_still_good()}`),
      ended: (problem) => this.#showProblem(problem),
      verified: (result) => {
        this.element.close()
        this.#finish(result)
      },
    })
    void this.#attempt.start()
  }

  #showCode({ link, deadline }: Code): void {
    const timer = element('p', { role: 'timer' }, timeLeft(deadline))
    this.#ticker = window.setInterval(() => (timer.textContent = timeLeft(deadline)), 1000)
    this.#status.textContent = ''
    this.#body.append(element('p', {}, m.login_scan()), qrCode(link, m.login_qr()), timer, ...linksFor(link))
    void phoneWalletButton(this.#site(), link, (text) => (this.#alert.textContent = text)).then((button) => {
      // It comes last, since most passes are in the web wallet.
      if (button && timer.isConnected) this.#body.append(button)
    })
  }

  #showProblem(problem: Problem): void {
    this.#reset()
    this.#alert.textContent = problemText(problem)
    const label = problem === 'expired' || problem === 'lost' ? m.login_new_code() : m.common_try_again()
    const again = element(
      'button',
      { type: 'button', className: 'primary', onclick: () => this.#ask() },
      label,
    )
    this.#body.appendChild(again).focus()
  }
}
