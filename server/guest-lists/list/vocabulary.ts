import type { Field, Source } from '../../../shared/guest-lists/formats.ts'
import { folded } from './cells.ts'

export function words(list: string): string[] {
  return list.split(',').map((word) => folded(word))
}

const ATTENDEE_NAME =
  words(`attendee name, Name des Teilnehmers, Teilnehmername, Name Teilnehmer*in, Name der teilnehmenden Person,
  nom du participant, nombre del asistente, nombre del participante`)
/**
 * Such a column holds first names beside a column of last names, last names beside first names, and otherwise
 * full names.
 */
export const PLAIN_NAME = words('name, nom, nombre, nome, naam, names, Namen, noms, nombres')
/** These also turn up as titles and tiers, so they count for less. */
export const LOOSE_NAME =
  words(`guest, attendee, participant, person, Gast, Teilnehmer, Teilnehmer*in, invité, invité(e), invitado,
  invitado/a, asistente, participante, guests, attendees, participants, Gäste, invités, invitados, customer, Kunde, client, cliente`)
export const ATTENDEE_EMAIL =
  words(`attendee email, Teilnehmer-E-Mail, E-Mail des Teilnehmers, e-mail du participant,
  adresse e-mail du participant, courriel du participant, correo electrónico del asistente, correo electrónico del participante`)
export const BUYER_NAME = words('invoice address name, Rechnungsadresse: Name')
export const SECOND_SURNAME = words('segundo apellido, apellido 2, apellido materno')
export const PAID = words('paid, bezahlt, payé, payée, pagado, pagada')
/** Columns in which a mark keeps a guest out. */
export const VOID =
  words(`void status, void, voided, cancelled, canceled, cancelled at, refunded, blocked, storniert, erstattet, gesperrt,
  blockiert, abgesagt, annulé, remboursé, bloqué, cancelado, anulado, reembolsado, bloqueado`)
const PUBLIC_ID = words('public ID, öffentliche ID, ID public, ID público, ID pubblico, publieke ID')
const SECRET = words(
  'ticket secret, secret, Ticket-Code, Geheimnis, secret du billet, secreto, secreto de la entrada, secreto del ticket',
)
const ORDER_CODE = words(
  'order code, Bestellnummer, code de commande, code de la commande, código de pedido, código del pedido, código de la orden',
)
const PRODUCT = words('product, Produkt, produit, producto')

/** Such a column can hold a code, but also a counter or a discount. */
export const TICKET_NUMBER =
  words(`ticket number, ticket no, ticket ID, Ticketnummer, Ticket-Nr., Kartennummer, code du billet, code billet, numéro de billet,
      numéro du billet, n° de billet, código de entrada, código de la entrada, número de entrada, code, código`)

/** Such a column can also hold a meal or a running number. */
export const LOOSE_ORDER = words(
  'order, booking, Bestellung, Buchung, commande, réservation, pedido, reserva',
)
/** These hold a ticket's code or the key of its link, also where another column is the barcode. */
export const CODE_HEADERS = [
  ...SECRET,
  ...PUBLIC_ID,
  ...words('short ID, ticket code, code du billet, código de entrada'),
]

/** The headers of each field, best first. */
export const HEADERS: Record<Field, string[]> = {
  name: [
    ...ATTENDEE_NAME,
    ...words(`ticket full name, full name, guest name, participant name, first and last name, name and surname,
      vollständiger Name, voller Name, Vor- und Nachname, Name, Gastname, Name des Gastes, nom complet, nom et prénom, prénom et nom,
      nom prénom, prénom nom, nom de l'invité, nombre completo, nombre y apellidos, nombre y apellido, apellidos y nombre,
      nombre del invitado`).filter((word) => !PLAIN_NAME.includes(word)),
    ...PLAIN_NAME,
    ...words('customer name, display name, contact name, your name'),
    ...LOOSE_NAME,
  ],
  firstName:
    words(`attendee first name, ticket first name, guest first name, first name, first names, given name, forename, first,
    Vorname des Teilnehmers, Vorname, prénom du participant, prénom, prénoms, nombre de pila, voornaam`),
  lastName:
    words(`attendee last name, attendee surname, ticket last name, guest last name, last name, surname, family name, last,
    Nachname des Teilnehmers, Nachname, Familienname, Zuname, nom de famille du participant, nom de famille, apellidos del asistente,
    apellido del asistente, apellidos, apellido, primer apellido, apellido 1, apellido paterno, cognome, achternaam, sobrenome`),
  email: [
    ...ATTENDEE_EMAIL,
    ...words(`ticket email, guest email, email, email address, E-Mail-Adresse, Mailadresse, adresse e-mail, adresse mail, courriel,
      adresse courriel, adresse électronique, mél, correo electrónico, dirección de correo electrónico, dirección de correo, correo, mail`),
  ],
  tier: [
    ...words(`tier, ticket type, ticket name, product name, Produktname, nom du produit, nombre del producto, nome del prodotto,
      productnaam, nome do produto, Ticketart, Tickettyp, Ticketkategorie, Kartenart, Kartentyp, type de billet, type de ticket,
      catégorie de billet, tipo de entrada, tipo de ticket, tipo de boleto, tipo de billete`),
    ...PRODUCT,
    ...words(`ticket tier, ticket category, ticket class, category, Kategorie, catégorie, categoría, tarif, tarifa, ticket, billet,
      entrada, type, Typ, tipo, level, Stufe, niveau, nivel`),
  ],
  barcode: [
    ...words(`barcode, barcode number, barcode no, Barcode-Nr., Barcodenummer, Strichcode, code-barres, code-barre, code à barres,
      numéro de code-barres, n° de code-barres, código de barras, número de código de barras, n.º de código de barras,
      QR code URL, unique ticket URL, QR code, code QR, código QR, QR`),
    ...SECRET,
    ...PUBLIC_ID,
    ...TICKET_NUMBER,
  ],
  status: [
    ...words(`attendee status, approval status, RSVP, RSVP status, ticket status, status, order status, registration status, payment status,
      Teilnehmerstatus, Bestellstatus, Zahlungsstatus, Zusage, statut du participant, statut, état, estado del asistente, estado, estatus,
      approved, confirmed, attending, bestätigt, confirmé, confirmado`),
    ...PAID,
    ...VOID,
  ],
  companions: words(
    'companions, plus ones, plus one, additional guests, Begleitpersonen, Begleitung, accompagnants, accompagnateurs, acompañantes',
  ),
  order: [
    ...ORDER_CODE,
    ...words(`order reference, order ref, order number, order no, order nr, order ID, booking reference, booking ref, booking number,
      booking code, booking ID, Bestell-Nr., Bestellcode, Bestell-ID, Auftragsnummer, Buchungsnummer, numéro de commande, n° de commande,
      no de commande, référence de commande, ID de commande, número de pedido, n.º de pedido, ID de pedido, ID del pedido, localizador`),
    ...LOOSE_ORDER,
  ],
  quantity: [],
  buyer: [],
}

/** An export has one header out of each of its groups. */
const SIGNATURES: [Source, string[][]][] = [
  ['luma', [words('approval status, api id'), words('QR code URL, ticket name, checked in at')]],
  [
    'tito',
    [words('ticket full name, ticket first name'), words('unique ticket URL, void status, ticket reference')],
  ],
  ['hievents', [PUBLIC_ID, HEADERS.firstName.concat(PLAIN_NAME)]],
  ['pretix', [ATTENDEE_NAME, PRODUCT, [...ORDER_CODE, ...SECRET, ...PAID]]],
  [
    'eventbrite',
    [
      words('attendee status, attendee first name'),
      words('barcode, barcode number, order, order ID, ticket type'),
    ],
  ],
  [
    'meetup',
    [words('RSVP'), words('user ID, member ID, RSVPed on, event host, URL of member profile, guests')],
  ],
]

export function sourceOf(headers: string[]): Source | undefined {
  return SIGNATURES.find(([, groups]) =>
    groups.every((group) => group.some((word) => headers.includes(word))),
  )?.[0]
}
