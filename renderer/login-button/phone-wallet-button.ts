import { challengeIn } from '../../shared/verifier/vp-links.ts'
import { m } from '../ui/paraglide/messages.js'
import { element } from './elements.ts'
import type { Site } from './kiosk.ts'
import { PhoneWallet } from './phone-wallet.ts'
import { problemText, refusalText } from './wording.ts'

/** Resolves to a button where the browser can ask the phone's own wallet. A login's token comes by the socket. */
export async function phoneWalletButton(
  { script }: Site,
  link: string,
  warn: (text: string) => void,
): Promise<HTMLElement | undefined> {
  const challenge = challengeIn(new URLSearchParams(link.slice(link.indexOf('?'))))
  // The site's policy allows only the address that the script came from.
  const wallet =
    challenge && (await PhoneWallet.prepare(new URL(challenge.tenant, script).href, challenge.id))
  if (!wallet) return undefined
  const button = element('button', { type: 'button', className: 'plain' }, m.login_phone_wallet())
  button.onclick = async () => {
    // Disabling the button would take the keyboard's focus from it.
    if (button.ariaBusy) return
    button.ariaBusy = 'true'
    const result = await wallet.ask()
    if (result === 'accepted') return
    await wallet.renew()
    button.ariaBusy = null
    if (!button.isConnected) return
    if (result === 'unshared') warn(m.login_phone_unshared())
    else if (result === 'lost') warn(problemText('unreachable'))
    else warn(`${refusalText(result.reason)} ${m.login_code_still_good()}`)
  }
  return button
}
