/** The member of a signed request's `client_metadata` that holds its `Purpose`. Other wallets ignore it. */
export const PURPOSE_FIELD = 'gatehouse_purpose'

/** What answering a challenge does, so that the web wallet can say so. */
export interface Purpose {
  action: 'in' | 'out' | 'trial' | 'login'
  /** The site that asked for a login, if it asked from a browser. */
  origin?: string
}

/** Ends a login's link when the site opens it in a new tab, which the wallet then closes. */
export const SAME_DEVICE = '#same-device'
