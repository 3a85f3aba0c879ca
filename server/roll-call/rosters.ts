import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { MINUTE } from '../../shared/base/clock.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { candidatesOf, type Line, lineReader, type LineSources, type Subject } from './lines.ts'

const LINES_AT_ONCE = 200
const IDLE_MS = MINUTE

/** A roll call's lines in memory. Phones ask every second, so each line is read once for each change to it. */
export class Roster {
  readonly id = newId()
  version = 0
  /** A pass that has left the list keeps its place, so that phones hear of that. */
  readonly rows = new Map<string, { version: number; line?: Line }>()
  readonly stale: Set<string>

  constructor(passIds: string[]) {
    this.stale = new Set(passIds)
  }

  get lines(): Line[] {
    return [...this.rows.values()].flatMap(({ line }) => line ?? [])
  }

  /** Reads a few stale lines anew. */
  refresh(read: (passId: string) => Line | undefined): void {
    let left = LINES_AT_ONCE
    this.version++
    for (const passId of this.stale) {
      const line = read(passId)
      if (line || this.rows.has(passId)) this.rows.set(passId, { version: this.version, line })
      this.stale.delete(passId)
      if (--left === 0) return
    }
  }
}

/** The rosters that someone is looking at. While there are none, a scan costs nothing more. */
export class Rosters {
  readonly #parts: LineSources & Pick<Core, 'checkOuts'>
  readonly #held = new Map<string, { roster: Roster; idle: NodeJS.Timeout }>()

  constructor(parts: LineSources & Pick<Core, 'checkOuts'>) {
    this.#parts = parts
  }

  touch(passId: string): void {
    for (const { roster } of this.#held.values()) roster.stale.add(passId)
  }

  /** For a change to a guest's details, which puts nobody on a list. */
  touchListed(passId: string): void {
    for (const { roster } of this.#held.values()) if (roster.rows.has(passId)) roster.stale.add(passId)
  }

  clear(): void {
    for (const { idle } of this.#held.values()) clearTimeout(idle)
    this.#held.clear()
  }

  async of(subject: Subject): Promise<Roster> {
    const roster = this.#rosterOf(subject)
    while (roster.stale.size > 0) {
      roster.refresh(lineReader(this.#parts, subject))
      if (roster.stale.size > 0) await letTheDoorRun()
    }
    return roster
  }

  #rosterOf(subject: Subject): Roster {
    const { clock, checkOuts } = this.#parts
    const { event, rollCall } = subject
    // All that can change many lines at once.
    const key = JSON.stringify([event, rollCall, eventDay(clock(), event), checkOuts.stampsOf(event.id)])
    const held = this.#held.get(key) ?? {
      roster: new Roster(candidatesOf(this.#parts, subject)),
      idle: setTimeout(() => this.#held.delete(key), IDLE_MS).unref(),
    }
    held.idle.refresh()
    this.#held.set(key, held)
    return held.roster
  }
}
