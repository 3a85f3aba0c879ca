import type { Exclusion } from '../../../shared/guest-lists/imports.ts'
import { stems } from './stems.ts'

/** A whole answer, or the word that it begins with, as in "Yes, I'll be there". */
export const YES = stems(`^(y|x|j|1|true|wahr|vrai|verdadero|vero|waar|sant)$,
  ^(yes|ja|oui|sí|sim|tak|ano|áno|igen|da|kyllä|jah|taip|jā|já|evet|ναι|да|так)>`)
export const NO = stems(`^(n|0|false|falsch|faux|falso|onwaar|falskt|none|keine?|aucun|ninguno)$,
  ^(no|nein|non|não|nee|nej|nei|nie|ne|nem|nu|ei|en|hayır|όχι|нет|не|ні)>`)
export const NEGATION =
  stems(`<(not|no|non|never|cant|cannot|wont|unable|sorry|unfortunately|regret\\S*|nicht|leider|pas|não|niet|inte|ej)>,
  <(ikke|ei|nie|ne|nem|nu|δεν|не)>`)
export const IN_PART = stems(
  '<parti(al|el), <partly, teilweise, parcial, parzial, gedeeltelijk, delvis, częściow',
)
export const UNDECIDED = stems(`maybe, perhaps, <sure>, <know>,
  <yet>, tentative, vielleicht, <sicher>, peut être, <sais>, quizá, <tal ?vez, <forse>, misschien, kanske, måske, <ehkä, <może>, <wiem>,
  <(response|answer|reply)>, request`)

export const PAID_WORD =
  stems(`<paid>, <bezahlt, <payée?>, <pag(o|ad[oa]|at[oa])>, <betaald, <betal[dt], <maksettu, <opłacon, <zapłacon,
  <zaplacen, <uhrazen, <(ki)?fizet(ve|ett), <plătit, <plaćen, <plačan, <apmokėt, <apmaksāt, <makstud, <ödendi, <πληρώθηκε, <πληρωμέν,
  <оплачен, <сплачен, <платен`)
export const COMING =
  stems(`^(ok|free|going|coming|attend(ing|ed)|acquired|issued|sold|success(ful)?|succeeded|captured|placed)$,
  ^(not |nicht )?(checked (in|out)|checkedin|eingecheckt|scanned|arrived|used)$, <approved>, <acti(ve|f|vo|va|ef)>, <valid(e|ee|o|a)?>,
  <confirm(ed|e|ee|ad[oa]|at|ată)>, <accept(ed|e|ee)>, <registered>, <complet(e|ed|ad[oa]|at[oa])>, <booked>, <nimmt teil, <teilnehmend,
  <bestätigt, <zugesagt, <zusage>, <aktiv, <gültig, <genehmigt, <angemeldet, <abgeschlossen, <particip(e|era|ant)>, <présente?>,
  <inscrit[eoa]?>, <enregistrée?>, <approuvée?>, <terminée?>, <asist(e|irá|iré|ente)>, <registrad, <apro[bv]a[dt], <aceptad, <confermat,
  <bevestigd, <aangemeld, <voltooid, <geldig, <bekräftad, <bekræftet, <bekreftet, <kommer>, <vahvistettu, <potwierdzon, <potvr[zd]en,
  <megerősít, <onaylandı, <επιβεβαι, <подтвержд, <підтвердж`)

/** These are tried in order. */
export const EXCLUSIONS: [Exclusion, RegExp][] = [
  [
    'refunded',
    stems(`refunded, ^refund$, <charge ?back, erstattet, <rembours, <reembols, <devuelt, <devolvid, <rimborsat, <terugbetaald, <återbetal,
      <refunder[et], <hyvitetty, <palautettu, <zwrot>, <zwrócon, <vrácen, <vráten, <visszatérít, <rambursat, <iade>, <επιστρ, <возврат,
      <возвращ, <поверн`),
  ],
  [
    'cancelled',
    stems(`cancel, ^void, <deleted, <revoked, <suspended, <transferred, ^blocked, <expir, ^invalid, ^ina[ck]tiv, <released, <abandoned,
      <storn[oia], <gelöscht, <gesperrt, <blockiert, <abgelaufen, <ungültig, <annul, <supprimé, ^bloqu, <anul(ad|at|ow), <eliminad, <caducad,
      <vencid, <scadut, <geannuleerd, <verlopen, <avbokad, <avbruten, <makuler, <avbestilt, <aflyst, <kansellert, <peru(ttu|utettu), <zrušen,
      <törölve, <lemond, <otkazan, <preklican, <atšaukt, <atcelt, <tühistatud, <iptal, <ακυρ, <отмен, <аннулир, <скасован`),
  ],
  [
    'unpaid',
    stems(`<unpaid, <notpaid, <to be paid, <(awaiting|pending) payment, <payment (pending|failed|due), <failed>, <on hold, <overdue,
      <unbezahlt, <zahlung ausstehend, <impayé, <attente de paiement, <impagad, <pendiente de pago, <da pagare, <onbetaald, <obetal, <ubetalt,
      <maksamat, <nieopłacon, <niezapłacon, <nezaplacen, <neuhrazen, <fizetetlen, <neplătit, <neplaćen, <neapmok, <ödenmedi, <неоплачен`),
  ],
  [
    'not_coming',
    stems(`<declin, <withdr[ae]wn?>, <no ?show, <not(attending|going|coming), <abgesagt, <absage, <abgemeldet, <verhindert, <absente?>, <excusé,
      <désist, <ausente, <assente, <afgemeld, <afwezig, <afmeldt, <avmeldt, <avanmäld, <återbud, <afbud, rezygn, <отказ`),
  ],
  [
    'unapproved',
    stems(`<pending, <a?wait(ing|list|listed)?>, <invited>, <unapproved, <unconfirmed, <incomplete, <draft>, <rejected, <denied, <ausstehend,
      <warte(n|t|nd|liste)>, <eingeladen, <abgelehnt, <unbestätigt, <attente, <refusé, <rejeté, <pendiente, <pendente, <espera>, <rechazad,
      <denegad, <sin confirmar, <attesa>, <rifiutat, <recusad, <wachtlijst, <afwachting, <afgewezen, <vänt(ar|elista), <venteliste, <afventer,
      <odottaa, <oczekuj, <odrzucon, <čeká, <zamítnut, <függőben, <várólist, <așteptare, <beklemede, <αναμον, <εκκρεμ, <ожида, <отклон`),
  ],
]
