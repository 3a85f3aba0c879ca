import type { Language } from '../../../shared/base/languages.ts'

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
  colon: ':',
  event: 'Event',
  guest: 'Guest',
  tier: 'Ticket',
}

export type Wording = typeof en

const de: Wording = {
  language: 'de',
  subject: (event) => `Ihr Pass für ${event}`,
  greeting: (name) => `Guten Tag ${name},`,
  showCode: 'hier ist Ihr Pass. Zeigen Sie diesen Code am Einlass, auf dem Handy oder auf Papier.',
  codeAttached:
    'hier ist Ihr Pass. Zeigen Sie den angehängten QR-Code am Einlass, auf dem Handy oder auf Papier.',
  walletOnly:
    'hier ist Ihr Pass. Er gilt bei dieser Veranstaltung nur auf dem Handy. Speichern Sie ihn auf dem, das Sie mitbringen.',
  codeLabel: 'Ihr QR-Code für den Einlass',
  addToPhone: 'Auf dem Handy speichern',
  linkOnce: 'Der Link gilt einmal, für ein Handy.',
  linkLocal: 'Öffnen Sie ihn im WLAN vor Ort.',
  pdfAttached: 'Ein Ticket zum Ausdrucken ist angehängt.',
  pkpassAttached: 'Öffnen Sie auf dem iPhone den angehängten Pass, um ihn zu Apple Wallet hinzuzufügen.',
  keepPrivate: 'Geben Sie diese E-Mail nicht weiter: Wer sie hat, kann Ihren Pass nutzen.',
  testSubject: 'Test-E-Mail von Gatehouse',
  testText: (venue) =>
    `Die E-Mail-Einstellungen von ${venue} funktionieren. Pässe kommen von dieser Adresse.`,
  linkDead: 'Dieser Link gilt nicht mehr. Einen neuen erhalten Sie am Infostand.',
  colon: ':',
  event: 'Veranstaltung',
  guest: 'Gast',
  tier: 'Ticket',
}

const fr: Wording = {
  language: 'fr',
  subject: (event) => `Votre pass pour ${event}`,
  greeting: (name) => `Bonjour ${name},`,
  showCode: 'Voici votre pass. Présentez ce code à la porte, sur votre téléphone ou sur papier.',
  codeAttached: 'Voici votre pass. Présentez le code QR joint à la porte, sur votre téléphone ou sur papier.',
  walletOnly:
    'Voici votre pass. Cet événement n’accepte que les pass sur téléphone\u00a0: ajoutez-le à celui que vous apporterez.',
  codeLabel: 'Votre code QR pour entrer',
  addToPhone: 'Ajouter à votre téléphone',
  linkOnce: 'Le lien ne fonctionne qu’une fois, sur un seul téléphone.',
  linkLocal: 'Ouvrez-le sur le Wi-Fi du lieu.',
  pdfAttached: 'Un billet à imprimer est joint.',
  pkpassAttached: 'Sur iPhone, ouvrez le pass joint pour l’ajouter à Apple Wallet.',
  keepPrivate: 'Gardez cet e-mail pour vous\u00a0: quiconque le détient peut utiliser votre pass.',
  testSubject: 'E-mail de test de Gatehouse',
  testText: (venue) =>
    `Les réglages de messagerie de ${venue} fonctionnent. Les pass partiront de cette adresse.`,
  linkDead: 'Ce lien ne fonctionne plus. Demandez-en un autre à l’accueil.',
  colon: '\u00a0:',
  event: 'Événement',
  guest: 'Invité',
  tier: 'Billet',
}

const es: Wording = {
  language: 'es',
  subject: (event) => `Su pase para ${event}`,
  greeting: (name) => `Hola, ${name}:`,
  showCode: 'Aquí tiene su pase. Muestre este código en la puerta, en el teléfono o en papel.',
  codeAttached: 'Aquí tiene su pase. Muestre el código QR adjunto en la puerta, en el teléfono o en papel.',
  walletOnly:
    'Aquí tiene su pase. Este evento solo admite pases en el teléfono, así que añádalo al que vaya a llevar.',
  codeLabel: 'Su código QR para la puerta',
  addToPhone: 'Añadir a su teléfono',
  linkOnce: 'El enlace funciona una vez, en un solo teléfono.',
  linkLocal: 'Ábralo con el wifi del recinto.',
  pdfAttached: 'Se adjunta una entrada para imprimir.',
  pkpassAttached: 'En un iPhone, abra el pase adjunto para añadirlo a Apple Wallet.',
  keepPrivate: 'No comparta este correo: quien lo tenga puede usar su pase.',
  testSubject: 'Correo de prueba de Gatehouse',
  testText: (venue) =>
    `Los ajustes de correo de ${venue} funcionan. Los pases se enviarán desde esta dirección.`,
  linkDead: 'Este enlace ya no funciona. Pida otro en el mostrador.',
  colon: ':',
  event: 'Evento',
  guest: 'Invitado',
  tier: 'Entrada',
}

/** The fixed words that guests read in mails and Apple Wallet passes. */
export const WORDING: Record<Language, Wording> = { en, de, fr, es }
