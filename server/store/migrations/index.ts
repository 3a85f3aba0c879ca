import type Database from 'better-sqlite3'
import { Refusal } from '../../base/errors.ts'
import { door } from './001-door.ts'
import { mail } from './002-mail.ts'
import { desk } from './003-desk.ts'
import { imports } from './004-imports.ts'
import { staff } from './005-staff.ts'
import { reports } from './006-reports.ts'
import { trust } from './007-trust.ts'
import { issuance } from './008-issuance.ts'
import { keys } from './009-keys.ts'
import { webhooks } from './010-webhooks.ts'
import { images } from './011-images.ts'
import { authorization } from './012-authorization.ts'
import { fleet } from './013-fleet.ts'
import { anomalies } from './014-anomalies.ts'
import { sharing } from './015-sharing.ts'
import { provenance } from './016-provenance.ts'
import { applications } from './017-applications.ts'
import { visits } from './018-visits.ts'
import { earlyEntries } from './019-early-entries.ts'
import { staffHistory } from './020-staff-history.ts'
import { passEdits } from './021-pass-edits.ts'
import { passExtras } from './022-pass-extras.ts'
import { listings } from './023-listings.ts'
import { clicks } from './024-clicks.ts'
import { stepAnswers } from './025-step-answers.ts'
import { rollCallsAndSales } from './026-roll-calls-and-sales.ts'
import { watchList } from './027-watch-list.ts'
import { phones } from './028-phones.ts'
import { trustedLists } from './029-trusted-lists.ts'
import { members } from './030-members.ts'

/** The database's `user_version` is the number of these that it has had. A released one is never edited. */
const MIGRATIONS = [
  door,
  mail,
  desk,
  imports,
  staff,
  reports,
  trust,
  issuance,
  keys,
  webhooks,
  images,
  authorization,
  fleet,
  anomalies,
  sharing,
  provenance,
  applications,
  visits,
  earlyEntries,
  staffHistory,
  passEdits,
  passExtras,
  listings,
  clicks,
  stepAnswers,
  rollCallsAndSales,
  watchList,
  phones,
  trustedLists,
  members,
]

function formatOf(db: Database.Database): number {
  return db.pragma('user_version', { simple: true }) as number
}

export function refuseNewerFormat(db: Database.Database, file: string): void {
  const format = formatOf(db)
  if (format <= MIGRATIONS.length) return
  throw new Refusal(
    `${file} is from a newer version of Gatehouse (format ${format}; this one reads up to ${MIGRATIONS.length}). Update Gatehouse.`,
  )
}

/** `before` runs if a database that has data is about to change. */
export function migrate(db: Database.Database, before?: () => void): void {
  const pending = MIGRATIONS.slice(formatOf(db))
  if (pending.length === 0) return
  if (formatOf(db) > 0) before?.()
  db.transaction(() => {
    for (const migration of pending) {
      if (typeof migration === 'string') db.exec(migration)
      else migration(db)
    }
    db.pragma(`user_version = ${MIGRATIONS.length}`)
  })()
}
