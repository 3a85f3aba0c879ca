const en = {
  language: 'en',
  subject: (event: string): string => `Your pass for ${event}`,
  greeting: (name: string): string => `Hello ${name},`,
  showCode: 'Here is your pass. Show this code at the door, on your phone or on paper.',
  codeAttached: 'Here is your pass. Show the attached QR code at the door, on your phone or on paper.',
  walletOnly:
    'Here is your pass. This event admits passes on a phone only, so add it to the phone that you will bring.',
  codeLabel: 'Your QR code for the door',
  addToPhone: 'Add to your phone',
  linkOnce: 'The link works once, on one phone.',
  linkLocal: 'Open it on the venue’s Wi-Fi.',
  pdfAttached: 'A ticket to print is attached.',
  pkpassAttached: 'On an iPhone, open the attached pass to add it to Apple Wallet.',
  keepPrivate: 'Keep this mail to yourself: whoever has it can use your pass.',
  testSubject: 'Test mail from Gatehouse',
  testText: (venue: string): string =>
    `The mail settings of ${venue} work. Passes will come from this address.`,
  linkDead: 'This link no longer works. Ask at the desk for a new one.',
  event: 'Event',
  guest: 'Guest',
  tier: 'Ticket',
}

export type Wording = typeof en

/** The fixed words that guests read in mails and Apple Wallet passes. A language is one more entry. */
export const WORDING = { en } satisfies Record<string, Wording>
