const en = {
  ticket: 'Ticket',
  guest: 'Guest',
  tier: 'Tier',
  showCode: 'Show this code at the door',
  codeAdvice: 'On paper or on a screen. Keep it to yourself: whoever shows it first gets in.',
  scanLink: 'Scan with your phone to get your pass',
  linkAdvice: 'This paper does not open the door. The event takes only the pass on your phone.',
  inWallet: 'Your pass is on your phone',
  sampleName: 'Test Badge',
  sampleTier: 'Sample',
}

export type Wording = typeof en

const WORDINGS = new Map<string, Wording>([['en', en]])

/** The few fixed words of printed matter. */
export function wordingFor(locale = 'en'): Wording {
  return WORDINGS.get(locale) ?? WORDINGS.get(locale.replace(/-.*/, '')) ?? en
}
