import type { Language } from '../../../shared/base/languages.ts'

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

const de: Wording = {
  ticket: 'Ticket',
  guest: 'Gast',
  tier: 'Kategorie',
  showCode: 'Zeigen Sie diesen Code am Einlass',
  codeAdvice: 'Auf Papier oder Bildschirm. Nicht weitergeben: Wer ihn zuerst zeigt, kommt hinein.',
  scanLink: 'Mit dem Handy scannen und Pass abholen',
  linkAdvice: 'Dieses Papier gilt nicht am Einlass. Es zählt nur der Pass auf Ihrem Handy.',
  inWallet: 'Ihr Pass ist auf Ihrem Handy',
  sampleName: 'Testschild',
  sampleTier: 'Muster',
}

const fr: Wording = {
  ticket: 'Billet',
  guest: 'Invité',
  tier: 'Catégorie',
  showCode: 'Présentez ce code à la porte',
  codeAdvice:
    'Sur papier ou sur écran. Gardez-le pour vous\u00a0: la première personne qui le présente entre.',
  scanLink: 'Scannez avec votre téléphone pour obtenir votre pass',
  linkAdvice: 'Ce papier ne permet pas d’entrer. Seul le pass sur votre téléphone est accepté.',
  inWallet: 'Votre pass est sur votre téléphone',
  sampleName: 'Badge de test',
  sampleTier: 'Exemple',
}

const es: Wording = {
  ticket: 'Entrada',
  guest: 'Invitado',
  tier: 'Categoría',
  showCode: 'Muestre este código en la puerta',
  codeAdvice: 'En papel o en pantalla. No lo comparta: entra quien lo muestre primero.',
  scanLink: 'Escanee con su teléfono para obtener su pase',
  linkAdvice: 'Este papel no permite entrar. Solo se admite el pase en su teléfono.',
  inWallet: 'Su pase está en su teléfono',
  sampleName: 'Acreditación de prueba',
  sampleTier: 'Muestra',
}

/** The few fixed words of printed matter. */
export const WORDING: Record<Language, Wording> = { en, de, fr, es }
