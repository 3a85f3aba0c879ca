import type { Exclusion } from '../../../shared/guest-lists/imports.ts'
import { folded } from './cells.ts'
import { PAID, VOID, words } from './vocabulary.ts'

export type SyncStatus = Exclusion | 'admitted' | 'blank' | 'unknown'

const YES = words('yes, y, true, x, 1, ja, j, wahr, oui, vrai, sí, verdadero')
const NO = words('no, n, false, nein, falsch, non, faux, falso')
const ADMITTED = new Set([
  ...YES,
  ...PAID,
  ...words(`attending, checked in, not checked in, checked out, approved, active, valid, confirmed, going, accepted, registered, complete,
    completed, ok, free, booked, attended, nimmt teil, teilnehmend, eingecheckt, nicht eingecheckt, bestätigt, zugesagt, Zusage, aktiv, gültig,
    genehmigt, angemeldet, participe, participera, participant, présent, présente, inscrit, inscrite, enregistré, enregistrée, confirmé, confirmée,
    validé, validée, approuvé, approuvée, accepté, acceptée, actif, asiste, asistirá, asistente, registrado, registrada, confirmado, confirmada,
    aprobado, aprobada, aceptado, aceptada, activo, activa, válido, válida`),
])

/** These patterns are tried in order, on folded text. */
const EXCLUSIONS: [Exclusion, RegExp][] = [
  ['refunded', /refunded|^refund$|chargeback|erstattet|rembourse|reembols|devuelt/],
  [
    'cancelled',
    /cancel|^void|deleted|revoked|suspended|transferred|^blocked|expired|^invalid|^inactiv|storn|geloscht|gesperrt|blockiert|abgelaufen|ungultig|annul|supprime|^bloque|^expir|anulad|eliminad|caducad|vencid/,
  ],
  [
    'unpaid',
    /unpaid|notpaid|(awaiting|pending)payment|payment(pending|failed)|unbezahlt|nichtbezahlt|zahlungausstehend|impaye|nonpaye|attentedepaiement|nopagad|impagad|pendientedepago/,
  ],
  [
    'not_coming',
    /^not(attending|going|coming)|declined|abgesagt|absage|nimmtnichtteil|neparticipe|decline|noasist/,
  ],
  [
    'unapproved',
    /pending|wait|invited|unapproved|unconfirmed|^not(approved|confirmed)|rejected|denied|ausstehend|warte|eingeladen|abgelehnt|unbestatigt|^nicht(bestatigt|genehmigt)|attente|refuse|rejete|^non(approuve|confirme|valide)|pendiente|espera|rechazad|denegad|^no(aprobad|confirmad)|sinconfirmar/,
  ],
]

function exclusionIn(text: string): Exclusion | undefined {
  return EXCLUSIONS.find(([, pattern]) => pattern.test(text))?.[0]
}

function admissionOf(header: string, value: string): SyncStatus {
  if (VOID.includes(header)) {
    const isClear =
      /^(0*|not.+|nicht.+)$/.test(value) ||
      NO.includes(value) ||
      (ADMITTED.has(value) && !YES.includes(value))
    return isClear ? 'admitted' : (exclusionIn(header) ?? 'cancelled')
  }
  if (value === '') return 'blank'
  if (ADMITTED.has(value)) return 'admitted'
  if (PAID.includes(header) && NO.includes(value)) return 'unpaid'
  // An amount does not show whether a ticket is paid, because the ticket may be free.
  if (PAID.includes(header) && /^\d+$/.test(value)) return 'unknown'
  if (NO.includes(value) || value === '0') return 'not_coming'
  // A guest who got part of the price back may well be coming.
  return /^parti|teilweise|parcial/.test(value) ? 'unknown' : (exclusionIn(value) ?? 'unknown')
}

/** Reads the cells of a status column, whose header says what a yes means. */
export function statusReader(header: string): (cell: string) => SyncStatus {
  const key = folded(header)
  const known = new Map<string, SyncStatus>()
  return (cell) => {
    const admission = known.get(cell) ?? admissionOf(key, /^[✓✔✅]/u.test(cell) ? 'yes' : folded(cell))
    if (known.size < 1000) known.set(cell, admission)
    return admission
  }
}
