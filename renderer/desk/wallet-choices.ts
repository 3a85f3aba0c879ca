import { CURRENT_DIALECT, type LinkChoice, type ListedDialect } from '../../shared/issuer/offer-dialects.ts'
import { dialectWording } from '../ui/offer-dialects.ts'
import { m } from '../ui/paraglide/messages.js'

export const WEB_WALLET = 'web'
const APP_DIALECT = 'draft13'
const APPS = [
  { scheme: 'talao', app: 'Talao' },
  { scheme: 'altme', app: 'Altme' },
] as const

export interface WalletChoice {
  value: string
  label: string
  hint?: string
  caption: string
  /** Missing for the web wallet, whose link comes with the pass. */
  link?: LinkChoice
}

/** The wallets that staff can pick from, the web wallet first. */
export function walletChoices(dialects: ListedDialect[]): [WalletChoice, ...WalletChoice[]] {
  const ids = dialects.filter(({ takesPasses }) => takesPasses).map(({ id }) => id)
  const byDialect = ids.map((dialect): WalletChoice => {
    // By reference, an older app's QR code is coarse enough for an older camera.
    const by = dialect === CURRENT_DIALECT ? 'value' : 'reference'
    return { value: dialect, ...dialectWording(dialect), caption: m.desk_offer_app(), link: { dialect, by } }
  })
  const byApp = APPS.map(({ scheme, app }): WalletChoice => ({
    value: `app-${scheme}`,
    label: app,
    hint: m.dialects_app_hint({ app }),
    caption: m.desk_offer_camera(),
    link: { dialect: APP_DIALECT, by: 'reference', scheme },
  }))
  return [
    { value: WEB_WALLET, label: m.dialects_web(), caption: m.desk_offer_camera() },
    ...byDialect,
    ...(ids.includes(APP_DIALECT) ? byApp : []),
  ]
}
