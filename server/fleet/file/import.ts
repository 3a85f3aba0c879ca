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

/** False for a kiosk that has not been heard of. The file itself may hold a member's word for it. */
function knowsMaker({ members }: Fleet, { maker, signingKey }: Header): boolean {
  const member = members.find(maker)
  if (member?.removal) throw refusal('maker_removed')
  if (member && member.signingKey !== signingKey) throw refusal('file_altered')
  return !!member
}

/** A page a transaction. Returns how many entries of each journal were new. */
async function mergePages({ fleet, stopping }: ImportParts, path: string, header: Header): Promise<Heads> {
  const { batches, replication } = fleet
  const merged: Heads = {}
  // One journal may come before the one that says whose it is, who may sign it or how far it counts. Then the file is read again.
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
  // The stick's time on the way is no fault of a clock. A file only shows a clock that is ahead.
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
  // Kiosks that this one does reach can fetch what came.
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
