import { MINUTE } from '../../../shared/base/clock.ts'
import { knewOf } from '../../passes/knowledge.ts'
import { originOf } from '../../store/journal.ts'
import { byStamp } from '../../store/stamps.ts'
import type { Storage } from '../../store/storage.ts'
import { type Admit, headOf } from '../admits.ts'
import type { CheckOuts } from '../check-outs.ts'
import type { VerdictLog } from '../verdict-log.ts'
import { keepFinding, type Pass } from './findings.ts'
import { type Double, findDoubles } from './replay.ts'

/**
 * With fewer entries than this to check, besides the new ones, it is cheaper to check each than to replay the pass's
 * history.
 */
const FEW = 20
const MAX_KEPT_ADMITS = 100_000
const KEPT_FOR = MINUTE

interface Parts extends Storage {
  checkOuts: CheckOuts
  verdictLog: VerdictLog
}

interface Listed {
  rivalId: string
  mayBeReentry: number
}

/** A pass's entries and exits, and its listed doubles by entry. */
interface Story {
  admits: Admit[]
  listed: Map<string, Listed>
}

/** Keeps the list of a pass's double entries equal to what follows from the journal. */
export class Doubles {
  readonly #parts: Parts
  /** A long backlog arrives in many merges. Long histories are cached between them, so that each is read once. */
  readonly #stories = new Map<string, Story>()
  #kept = { admits: 0, at: 0, rollbacks: 0 }

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Call for each entry or exit that is written, here or elsewhere. */
  note(passId: string, admit: Admit): void {
    const { store, clock } = this.#parts
    const { admits, at, rollbacks } = this.#kept
    if (rollbacks !== store.rollbacks || admits > MAX_KEPT_ADMITS || Math.abs(clock() - at) > KEPT_FOR)
      this.#forget()
    this.#stories.get(passId)?.admits.push(admit)
  }

  /**
   * Call after merging `count` acts on the pass. Only entries from the earliest act's stamp, `from`, can be affected.
   */
  review(pass: Pass, from: string, count = 0): void {
    if (this.#mayHaveDoubles(pass.passId, from, FEW + count)) this.#replay(pass)
  }

  /** Call after one of the pass's verdicts has left the log. */
  reviewAfresh(pass: Pass): void {
    this.#stories.delete(pass.passId)
    this.#replay(pass)
  }

  #replay(pass: Pass): void {
    const { checkOuts, verdictLog } = this.#parts
    const story = this.#storyOf(pass.passId)
    const undone = verdictLog.admits.undone(pass.passId)
    const doubles = [...Map.groupBy(story.admits.sort(byStamp), ({ eventId }) => eventId)].flatMap(
      ([eventId, admits]) => findDoubles(admits, undone, checkOuts.stampsOf(eventId)),
    )
    this.#list(pass, story, doubles)
  }

  /** A cheap first test. It is false for doors that were in contact, however long the pass's history is. */
  #mayHaveDoubles(passId: string, from: string, limit: number): boolean {
    const { admits } = this.#parts.verdictLog
    const kiosks = admits.heads(passId).map(originOf)
    if (kiosks.length < 2) return false
    const missedOne = (entry: Admit, kiosk: string): boolean => {
      const { upTo, told = [], undone = [] } = entry.knew ?? {}
      return admits
        .after(passId, kiosk, headOf(kiosk, upTo), told.length + undone.length + 1)
        .some((other) => other.stamp < entry.stamp && !knewOf(entry, other))
    }
    return kiosks.some((own) => {
      // A stamp without its last letter sorts just before it.
      const since = admits.after(passId, own, from.slice(0, -1), limit)
      const limited = since.filter(({ allowance }) => allowance?.left)
      return (
        since.length === limit ||
        limited.some((entry) => kiosks.some((one) => one !== own && missedOne(entry, one)))
      )
    })
  }

  #storyOf(passId: string): Story {
    const { store, clock, verdictLog } = this.#parts
    if (this.#kept.rollbacks !== store.rollbacks) this.#forget()
    this.#kept.at = clock()
    const known = this.#stories.get(passId)
    if (known) return known
    const rows = store.all<Listed & { entryId: string }>(
      `SELECT verdict_id AS entryId, rival_id AS rivalId, may_be_reentry AS mayBeReentry FROM anomalies
       WHERE pass_id = ? AND kind = 'double_entry'`,
      passId,
    )
    const story = {
      admits: verdictLog.admits.beyond(passId),
      listed: new Map(rows.map((row) => [row.entryId, row])),
    }
    if (story.admits.length >= FEW) {
      this.#stories.set(passId, story)
      this.#kept.admits += story.admits.length
    }
    return story
  }

  #forget(): void {
    this.#stories.clear()
    this.#kept = { admits: 0, at: this.#parts.clock(), rollbacks: this.#parts.store.rollbacks }
  }

  #list(pass: Pass, story: Story, doubles: Double[]): void {
    const { store } = this.#parts
    const before = story.listed
    story.listed = new Map()
    const fresh = doubles.filter(({ entry, rival, mayBeReentry }) => {
      const listed = before.get(entry.id)
      story.listed.set(entry.id, { rivalId: rival.id, mayBeReentry: Number(mayBeReentry) })
      const isSame = listed?.rivalId === rival.id && !!listed.mayBeReentry === mayBeReentry
      if (isSame) before.delete(entry.id)
      return !isSame
    })
    for (const id of before.keys())
      store.run("DELETE FROM anomalies WHERE verdict_id = ? AND kind = 'double_entry'", id)
    for (const double of fresh) keepFinding(store, pass, { kind: 'double_entry', ...double })
  }
}
