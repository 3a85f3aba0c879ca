import { type Clock, toIso } from '../../../shared/base/clock.ts'
import type { JournalImport, KioskChanges } from '../../../shared/fleet/journal-file.ts'
import type { Heads } from '../batch.ts'
import type { Fleet } from '../fleet.ts'
import type { Header } from './format.ts'
import type { JoinByFile } from './join-by-file.ts'
import { checkFile, pagesOf } from './reader.ts'
import { refusal } from './refusals.ts'

export interface ImportParts {
  fleet: Fleet
  clock: Clock
  joinByFile: JoinByFile
  /** Aborts when the server stops. */
  stopping: AbortSignal
}

/** False for an unknown kiosk. The file itself may hold the entry in which a member adds it. */
function knowsMaker({ members }: Fleet, { maker, signingKey }: Header): boolean {
  const member = members.find(maker)
  if (member?.removal) throw refusal('maker_removed')
  if (member && member.signingKey !== signingKey) throw refusal('file_altered')
  return !!member
}

/** Merges each page in a transaction of its own. Returns how many entries of each journal were new. */
async function mergePages({ fleet, stopping }: ImportParts, path: string, header: Header): Promise<Heads> {
  const { batches, replication } = fleet
  const merged: Heads = {}
  // A journal may come before the entries that say whose it is, who may sign it or how far it counts. The file is then
  // read again.
  for (let readAgain = true; readAgain;) {
    const seen = new Set<string>()
    for await (const page of pagesOf(path, header)) {
      stopping.throwIfAborted()
      const before = new Map(page.map(({ origin }) => [origin, batches.headOf(origin)]))
      const outcomes = batches.take(page)
      for (const [origin, head] of before)
        merged[origin] = (merged[origin] ?? 0) + batches.headOf(origin) - head
      if (outcomes.includes('merged')) replication.merged.emit()
      outcomes.forEach((outcome) => seen.add(outcome))
    }
    readAgain = seen.has('merged') && (seen.has('stranger') || seen.has('removed') || seen.has('forged'))
    if (seen.has('forged') && !readAgain) throw refusal('file_altered')
  }
  return merged
}

function noteContact({ fleet: { contacts, identity }, clock }: ImportParts, header: Header): void {
  const { maker, heads, at, version } = header
  const known = contacts.headsOf(maker)
  const isNews = !known || Object.entries(heads).some(([origin, head]) => head > (known[origin] ?? 0))
  if (maker === identity.id || !isNews) return
  // A file may have been on its way for long, so its time can only show a clock that is ahead.
  const offset = contacts.all()[maker]?.clockOffset ?? 0
  contacts.note(maker, { heads, version, at: Math.max(at, clock() + offset) })
  contacts.save()
}

export async function importFile(parts: ImportParts, path: string): Promise<JournalImport> {
  const { fleet } = parts
  const { identity, directory, batches, members } = fleet
  const header = await checkFile(path, identity)
  if (!members.find(identity.id)) parts.joinByFile.accept(header.signingKey, header.welcome)
  knowsMaker(fleet, header)
  const merged = await mergePages(parts, path, header)
  if (!knowsMaker(fleet, header)) throw refusal('maker_unknown')
  noteContact(parts, header)
  if (header.welcome && !batches.lacks(header.heads)) fleet.inheritance.takeBackOffices()
  // The kiosks that are connected to this one can then fetch the imported entries.
  fleet.replication.announce()

  const listed = (counts: [string, number][]): KioskChanges[] =>
    counts
      .filter(([, changes]) => changes > 0)
      .map(([kiosk, changes]) => ({ kiosk, name: directory.nameOf(kiosk), changes }))
  const lacking = Object.entries(header.heads).map(([kiosk, head]): [string, number] => [
    kiosk,
    Math.min(head, members.find(kiosk)?.removal?.lastSeq ?? head) - batches.headOf(kiosk),
  ])
  return {
    maker: { kiosk: header.maker, name: directory.nameOf(header.maker) },
    madeAt: toIso(header.at),
    merged: listed(Object.entries(merged)),
    missing: listed(lacking),
  }
}
