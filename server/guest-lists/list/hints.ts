import { stems, wordsIn } from './stems.ts'

/** What a header speaks of. The column's cells must bear it out. */
export type Hint =
  | 'email'
  | 'phone'
  | 'void'
  | 'payment'
  | 'attendance'
  | 'status'
  | 'code'
  | 'order'
  | 'quantity'
  | 'companions'
  | 'buyer'
  | 'name'
  | 'firstName'
  | 'lastName'
  | 'tier'
  | 'note'
  | 'other'

const EMAIL =
  stems(`mail>, mailad, <e ?post, <correo, <courriel, <correio, sähköposti, netfang, <pašt, <e ?pošt, почт, пошт,
  имейл, ταχυδρομ`)
const PHONE =
  stems(`phone, telef, <tel>, <tlf>, mobil, <móvil, celular, cellul, <cell>, <handy, <gsm>, portable, puhelin, telem,
  <sími, tālrun, телефон, τηλέφ, κινητ, whatsapp, <fax>`)
/** A guest agrees to these, whether they come or not. */
const TERMS =
  stems(`polic(y|ies), <terms>, conditions, condicion, condizion, bedingung, richtlinie, voorwaarden, villkor, consent,
  <agree, <understand, insurance, versicherung, assurance, protect, (refund|cancell?)able, deadline, newsletter, marketing, privacy`)
const VOID =
  stems(`cancel, <void, refund, chargeback, <blocked, <deleted, <revoked, withdr[ae]w, <declin, <regrets, storn, erstatt,
  gesperrt, blockiert, absage, abgesagt, abgemeldet, annul, rembours, désist, anul, reembols, devol, bloque, rimbors, disdett,
  terugbeta, afgemeld, avbok, avbest, återbetal, makuler, afmeld, aflyst, refunder, refusjon, kansell, <peru(ttu|ut), hyvitet,
  <zwrot, <zwróc, rezygn, zruš, vrácen, lemond, visszatér, törölve, ramburs, otkaz, preklic, atšauk, atcelt, tühist, iptal, <iade,
  ακυρ, отмен, возврат, отказ, скасов`)
const PAYMENT =
  stems(`<(un)?paid, payment, financial, zahlung, bezahlt, <payée?>, paiement, règlement, <pag(o|ad|at|am), betaal,
  betal, maks(u|ett), płatno, opłac, zapłac, platb, zaplac, uhraz, fizet, <plăti, <plată, plaćen, plačan, apmok, apmaks, ödeme,
  ödendi, πληρ[ωώ], оплат, оплач, платен`)
const HOW_PAID = stems(`method, <type>, <id>, referen, provider, gateway, <by>, total, amount, price,
  zahlungsart, <mode>, moyen, método, <forma>, wijze, sätt, betrag, montant, import[eo]`)
const ATTENDANCE =
  stems(`<rsvp>, <attend(ing|ance)?>, <coming>, <come>, <going>, <join(ing)?>, <make it, <be there, <participat,
  teilnahme, teilnehmen>, <nimm(st|t) .*teil, <nehmen .*teil, <komm(st|t|en|er)>, <dabei>, <zusage, <présen(t|te|ce|ts)>, <viendr,
  <venez>, <viens>, <participe(z|r|ra|ras|rez)>, <asist(ir|encia|es), <vendrás?>, <vienes>, <partecip(er|azione|i>), <presen(za|ça),
  comparec, <vai participar, aanwezig, <kom(t| je)>, <delta(r|ger)?>, <osallistu(t|n|mi), <tuletko, <udział, obecno, przyjdz, účast,
  přijde, részt, részvétel, <participi>, dolaz, udelež, dalyvau(si|ja), piedalī, <osale[dt], katıl(acak|ım>|ıyor), παρευρ, θα έρθ,
  участие, прид[её]т, прийдет`)
const STATUS =
  stems(`status, <state>, <statut>, <état>, <estado>, <stato>, <stav>, <stan>, <stare>, <tila>, állapot, státusz,
  <situação, <staða, būsena, staatus, <olek>, <durum, κατάσταση, статус, состояние, <approv(al|ed)>, <confirmed>, <valid>, <response>,
  <antwort>, <réponse>, <respuesta>, <svar>, ^(is )?(active|enabled|aktiv|actif|activo)$`)
/** Such a status or answer is not about getting in. */
const ASIDE =
  stems(`fulfil, shipping, deliver, versand, <check(ed)? ?in, marital, <visa>, member, <tax, employ, vaccin, <sms>, sync,
  <billing, address, province, <home>, <residen, <print`)
const CODE =
  stems(`<bar ?cod, <qr, secret>, <(security|access|entry|scan|check ?in|ticket|validation) (code|key|token|hash), strichcode,
  ticketcode, streckkod, stregkode, strekkode, streepjescode, viivakoodi, strikamerki, kreskow, čárový, čiarový, vonalkód, <barkod,
  <(cod|código|codice|code|codi) (a |de )?bar, črtna, brūkšnin, svītrkod, triipkood, штрих, баркод, γραμμωτ`)
const ORDER =
  stems(`<order, <booking, <reserv, bestell, buchung, <commande, <pedido, <ordine, prenotazion, encomenda, <ordre, boeking,
  bokning, beställning, bestilling, tilau, varau, zamówieni, rezerw, objednáv, rendelés, <comand[aă], <comenzi, narudžb, užsakym,
  pasūtīj, tellimus, sipariş, παραγγελ, заказ, замовлен, поръчк`)
const NUMBER = stems(
  `<id>, [^lao ]id>, <no>, nr>, <n>, <num, nummer, numero, <ref, code>, <cod, kod>, <čísl, szám, <broj, αριθμ, номер`,
)
const TICKET =
  stems(`ticket, <bil+[ej], <bilh, bigliett, <entrada, <boleto, <ingresso, <karte, kaart, <lip(pu|un|ut), vstupen, jegy,
  ulaznic, vstopnic, pilet, biļe, bilie, <miða, εισιτ[ηή]ρ, билет, квит, <pass>, <admission, item>, produ[ck]t, prodott`)
const QUANTITY =
  stems(`quantit, <qty>, <qté>, <cantidad, quantidade, <anzahl, <menge>, <aantal, <antal, <ilość, <liczba, <počet,
  määrä, <kpl>, mennyiség, darab, cantitat, količin, kiekis, skaits, kogus, <adet>, ποσότητα, количеств, кількість, <брой, <how many,
  <wie ?viele, <combien, <cuánt[ao]s, <quant[ie]>, <hoeveel, <hur många, <hvor mange, <(number|no) of, <party size, <group size, <pax>,
  <headcount, <(nombre|nb|número|numero|n) d[ei] (billets|places|personnes|entradas|personas|plazas|biglietti|persone|posti|bilhetes),
  ^(total )?(tickets|places|plätze|personen|people|persons|personnes|personas|billets|entradas|guests)$`)
const COMPANIONS =
  stems(`<plus (one|1), companion, <(additional|extra|other) (guest|people|person), <bring, begleit, accompagn,
  acompañ, acompanh, introduc[eé]s?>, medfölj, ledsager, <avec>, towarzysz, doprovod, kísérő`)
/** What a quantity of places counts. */
const PEOPLE =
  stems(`<people, <person, <guests, <attendees, <places, <seats, <spots, <party, <group, <of you, <order, <total, gäste, plätze,
  teilnehm, <plazas, <posti>, <pessoas, <platser, <gäster, <osób, <osob, henkilö, <fő>, <ατόμων, <человек, <мест`)
const FIRST_NAME =
  stems(`<(first|given|fore) ?name, vorname, prénom, voornaam, förnamn, fornavn, etunimi, eesnimi, <imię>, keresztnév,
  utónév, prenume, <křestní, <krstné, <primeiro nome, <nome próprio, <fornafn`)
const LAST_NAME =
  stems(`<(last|family|sur) ?name, nachname, familienname, <nom de famille, apellido, cognom, apelido, sobrenome,
  achternaam, efternamn, efternavn, etternavn, sukunimi, perekonnanimi, perenimi, nazwisko, příjmení, priezvisko, vezetéknév,
  <nume de familie, prezime, priimek, pavardė, uzvārds, soyad, eftirnafn, επώνυμο, επίθετο, фамилия, прізвище`)
const NAME =
  stems(`name>, <nom>, <nombre>, <nome>, nominativo, naam>, namn>, navn>, nimi>, nimesi, <nafn, jméno, <meno>, név>, <neve>,
  <nevetek, <nume(le)?>, <ime>, vardas, vārds, <adı?(nız)?>, <isim>, όνομα, <имя>, <імя>, <име>, <фио>, <піб>, <heisst du, <heissen sie,
  <te llamas, <appelez, <ti chiami, <heter du, <heet je`)
const BUYER =
  stems(`buyer, purchaser, <billing, <payer>, <booker, <(booked|ordered|purchased) by, customer, <invoice, käufer, besteller,
  <kunde?, rechnung, acheteur, payeur, <client, factura, comprador, acquirente, <koper>, <klant, köpare, beställare, <køber, <kjøper,
  ostaja, tilaaja, kupując, zamawiając, kupujíc, vásárló, cumpărător, <kupac, αγοραστ, покупател, покупець`)
const HOLDER =
  stems(`holder, attendee, participant, <guest>, visitor, registrant, teilnehm, inhaber, besucher, titula, asistente,
  partecipante, intestatario, deelnemer, bezoeker, deltagare, deltager, deltaker, osallistuja, uczestni, účastník, résztvevő, участник`)
const KIND =
  stems(`typ, <tip(o|ul)?>, típus, <art>, [ck]at[eé]gor, <class, klass, <soort, <tyyppi, <rodzaj, <druh, <vrsta, <tür, <liik,
  <veids, <tipas, τύπος, κατηγορία, <тип, <вид>, категори, <tarif, <option`)
const BARE_TIER = stems(
  `^[ck]at[eé]gor\\S*$, ^tarif+\\S?$, ^(typ|tyyppi|típus|rodzaj|soort|тип|категория|κατηγορία)$, preiskategorie`,
)
const NOTE =
  stems(`<notes?>, <comment, <remark, <tags?>, bemerkung, anmerkung, kommentar, <notiz, remarque, <notas?>, observa, opmerking,
  <uwagi, poznámk, megjegyz, комментар, примечан`)
/** People other than the guest, and things that have names. */
const NOT_THE_GUEST =
  stems(`emergency, notfall, urgence, <parents?>, guardian, <partner, spouse, <plus one, companion, begleit, <manager,
  <host>, organi[sz], <invited by, referr, <seller, vendor, promoter, <user, <nick, <preferred, <badge, <file, <event, <evento, événement,
  evenem, veranstaltung, arrangement, tapahtum, wydarzen, <akce, esemény, мероприят, <venue, compan(y|ies), firm[ae], entreprise, société,
  empresa, azienda, bedrijf, företag, yritys, <school, universit, <team, <group, <table, <tisch, <session, <shipping`)
const OTHER =
  stems(`<date>, datum, <dato>, <fecha, <time, <created, <updated, <price, <preis, <prix, <precio, <total, amount, currency,
  <city, <town, <stadt, <ort>, <ville, <ciudad, countr, <land>, <pays>, <país, address, adres, <street, <zip>, <post(al| ?code), <plz>,
  <diet, allerg, <meal, <food, <drink, <menu, <vegan, <vegetar, shirt, <size>, <seat, <row>, <gender, <language, <job, <position>, <function>, <title>, <role>,
  <birth, <age>, <iban>, <card>, passport, licen[cs]e, <plate>, <vat>, voucher, coupon, discount, <promo, gutschein, transa[ck], <stripe,
  <paypal, <utm>, <ip>, <sku>, <profile, website, <site>, linkedin, twitter, instagram, <photo, <image, <parking, <student, <account,
  <attended>, <arrived>, <locked>, wheelchair, personnummer, <pesel>, <dni>, <nif>, fiscal, <respon(se|dent) id, <submission`)
/** An answer about one part of the event, or about another time. */
const SIDE_EVENT =
  stems(`dinner, lunch, breakfast, workshop, <after, reception, <tour>, <day>, <before>, previous, <last>, <first time,
  <next>, <future, <by>, <with>, <how>, <why>, <which>, <from>, <online, essen>, <mit>, <dîner, <repas, <avec>, <cena>, <con>, middag,
  <list>, <raffle, <club>, <survey, <volunteer, <parking, <deposit, <dues>, shirt, <hotel, <bus>, <shuttle`)
const TOTAL = stems(
  `<total, gesamt, <summe, <price, <preis, <prix, <precio, <prezzo, <prijs, <pris>, <amount, betrag, montant, import[eo]`,
)

function statusHint(text: string): Hint | undefined {
  if (VOID.test(text)) return 'void'
  if (PAYMENT.test(text)) return HOW_PAID.test(text) ? 'other' : 'payment'
  if (QUANTITY.test(text) || NAME.test(text)) return undefined
  if (ATTENDANCE.test(text)) return 'attendance'
  if (STATUS.test(text)) return ASIDE.test(text) || NUMBER.test(text) ? 'other' : 'status'
  return undefined
}

function countHint(text: string): Hint {
  if (OTHER.test(text.replace(/total|size|seats/, ''))) return 'other'
  if (COMPANIONS.test(text) && (PEOPLE.test(text) || !text.includes('bring'))) return 'companions'
  return !text.includes(' ') || TICKET.test(text) || PEOPLE.test(text) ? 'quantity' : 'other'
}

function personHint(text: string): Hint | undefined {
  const [isFirst, isLast] = [FIRST_NAME.test(text), LAST_NAME.test(text)]
  const isOneWord = !text.includes(' ')
  if (!isFirst && !isLast && !NAME.test(text)) {
    if (BUYER.test(text) && (isOneWord || text.endsWith(' by'))) return 'buyer'
    return HOLDER.test(text) && (isOneWord || text.endsWith('holder')) ? 'name' : undefined
  }
  if (BUYER.test(text) || ORDER.test(text)) return 'buyer'
  if (TICKET.test(text) && !HOLDER.test(text) && !isFirst && !isLast) return 'tier'
  // "Jméno a příjmení" names both halves, and so does "Ονοματεπώνυμο".
  const isBoth = NAME.test(text.replace(isLast ? LAST_NAME : FIRST_NAME, ' ')) || /(^| )(and|und) /.test(text)
  return isFirst === isLast || isBoth ? 'name' : isFirst ? 'firstName' : 'lastName'
}

/** Reads a header in any European language, or a form's question, by the stems of its words. */
export function hintOf(header: string): Hint | undefined {
  const text = wordsIn(header)
  if (EMAIL.test(text)) return NOT_THE_GUEST.test(text) ? 'other' : 'email'
  if (PHONE.test(text) && !TICKET.test(text)) return 'phone'
  if (TERMS.test(text)) return 'other'
  const status = statusHint(text)
  if (status) return status
  if (CODE.test(text)) return ORDER.test(text) ? 'other' : 'code'
  if (QUANTITY.test(text)) return countHint(text)
  if (NOT_THE_GUEST.test(text) && !(TICKET.test(text) && KIND.test(text))) return 'other'
  const person = personHint(text)
  if (person) return person
  if (OTHER.test(text)) return 'other'
  if (ORDER.test(text)) return NUMBER.test(text) || /^\S+$/.test(text) ? 'order' : 'other'
  if (BUYER.test(text) || ASIDE.test(text)) return 'other'
  if (TICKET.test(text) && NUMBER.test(text)) return /produ|item/.test(text) ? 'other' : 'code'
  if (
    BARE_TIER.test(text) ||
    (TICKET.test(text) && (KIND.test(text) || !text.includes(' ') || header.includes('?')))
  )
    return 'tier'
  if (COMPANIONS.test(text)) return 'companions'
  return NOTE.test(text) ? 'note' : undefined
}

const speaksOf =
  (pattern: RegExp) =>
  (header = ''): boolean =>
    pattern.test(wordsIn(header))

export const isOfBuyer = (header = ''): boolean => speaksOf(BUYER)(header) || speaksOf(ORDER)(header)
export const isOfHolder = speaksOf(HOLDER)
export const isOfSideEvent = speaksOf(SIDE_EVENT)
export const isOfTotal = speaksOf(TOTAL)
/** Whether the header says that its column is scanned, and not only that it numbers the tickets. */
export const isScanned = speaksOf(CODE)
