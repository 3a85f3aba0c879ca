import type { VenueEvent } from '../../../shared/events/events.ts'
import { labelsAt } from '../../../shared/passes/fields.ts'
import { arrange, readable } from '../../../shared/tickets/layout/arrange.ts'
import { inside, whole } from '../../../shared/tickets/layout/boxes.ts'
import {
  type Contents,
  type Face,
  type Layout,
  type LayoutItem,
  type LayoutKind,
  type Shows,
  TICKET_FACE,
} from '../../../shared/tickets/layout/layout.ts'
import { withRoomFor } from '../../../shared/tickets/layout/room.ts'
import { standardBadge } from '../../../shared/tickets/layout/standard.ts'
import { type Label, LABELS } from '../../../shared/tickets/print.ts'
import { branding } from '../../ui/branding.svelte.ts'
import { errorText } from '../../ui/errors.ts'
import { sendPrintLogo } from '../../ui/print/logo.ts'
import { staff } from '../../ui/session.svelte.ts'

/** A run of keys or one drag is one step, and one save. */
const PAUSE_MS = 250
const LINE_THICKNESS = 0.4

interface Start {
  kind: LayoutKind
  layout?: Layout
  label: Label
  event: () => VenueEvent
  onchanged: () => Promise<void>
}

/** One layout as it is being edited. Each change is saved by itself, in order. */
export class LayoutDraft {
  readonly kind: LayoutKind
  label = $state<Label>('4x3in')
  selected = $state<number>()
  error = $state<string>()
  /** Counts finished saves, so that the preview can follow. */
  saves = $state(0)
  #layout = $state.raw<Layout>()
  #before = $state.raw<(Layout | undefined)[]>([])
  #timer = $state.raw<ReturnType<typeof setTimeout>>()
  #waiting = $state(0)
  #queue = Promise.resolve()
  readonly #start: Start

  constructor(start: Start) {
    this.#start = start
    this.kind = start.kind
    this.label = start.label
    this.#layout = start.layout
  }

  get event(): VenueEvent {
    return this.#start.event()
  }

  get face(): Face {
    const { width, height } = this.kind === 'badge' ? LABELS[this.label] : TICKET_FACE
    return { width, height }
  }

  get contents(): Contents {
    const { event, kind } = this
    const code = kind === 'ticket' || !event.keyBoundOnly
    return { code, tier: true, date: !!event.startsAt, place: !!event.place, fields: labelsAt(event, kind) }
  }

  /** A box that lies under the code keeps its size here, so that it is whole again once either moves on. */
  get items(): LayoutItem[] {
    const [layout, { face }] = [this.#shownOf(this.#layout), this]
    const arranged = arrange(this.kind, face, layout, this.contents)
    const isOwnFace = layout?.face.width === face.width && layout.face.height === face.height
    return isOwnFace && layout.items.length === arranged.length ? layout.items : arranged
  }

  get isStandard(): boolean {
    return !this.#layout
  }

  get isSaving(): boolean {
    return this.#timer !== undefined || this.#waiting > 0
  }

  get canUndo(): boolean {
    return this.#before.length > 0
  }

  change(index: number, change: Partial<LayoutItem>): void {
    const changed = (one: LayoutItem): LayoutItem =>
      one.shows === 'code' ? readable(this.kind, this.face, one) : inside(one, whole(this.face))
    this.#edit(this.items.map((one, at) => (at === index ? changed({ ...one, ...change }) : one)))
  }

  add(shows: Shows): void {
    const { kind, face, items } = this
    const look = branding.current
    if (shows === 'logo' && look) this.#run(() => sendPrintLogo(look))
    const code = standardBadge(face, this.contents).filter((one) => one.shows === 'code')
    const more = shows === 'code' ? [...items, ...code] : withRoomFor(kind, face, items, [{ shows }])
    this.#edit(more)
    this.selected = more.length - 1
    if (shows === 'line') this.change(this.selected, { height: LINE_THICKNESS })
  }

  remove(isGone: (one: LayoutItem, index: number) => boolean): void {
    this.selected = undefined
    this.#edit(this.items.filter((one, index) => !isGone(one, index)))
  }

  /** This changes the event, and the layout follows. */
  showField(label: string, isShown: boolean): void {
    this.selected = undefined
    this.#run(async () => {
      const { id, shownFields = {} } = this.event
      const places = Object.hasOwn(shownFields, label) ? shownFields[label] : undefined
      const others = places?.filter((place) => place !== this.kind) ?? []
      const body = { shownFields: { [label]: isShown ? [...others, this.kind] : others } }
      await staff.call('PATCH /v1/events/:id', { id, body })
      await this.#start.onchanged()
    })
  }

  reset(): void {
    this.selected = undefined
    this.#set(undefined)
  }

  undo(): void {
    const before = this.#before
    this.selected = undefined
    this.#set(before.at(-1))
    this.#before = before.slice(0, -1)
  }

  save(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const input = { id: this.event.id, kind: this.kind }
    const body = this.#shownOf(this.#layout)
    this.#run(async () => {
      // A field may have been unticked while this waited, and to place it would show it again.
      const shown = this.#shownOf(body)
      await (shown
        ? staff.call('PUT /v1/events/:id/layouts/:kind', { ...input, body: shown })
        : staff.call('DELETE /v1/events/:id/layouts/:kind', input))
    })
  }

  #shownOf(layout: Layout | undefined): Layout | undefined {
    const { fields } = this.contents
    return (
      layout && { ...layout, items: layout.items.filter(({ label }) => !label || fields.includes(label)) }
    )
  }

  #edit(items: LayoutItem[]): void {
    const without = (['date', 'place'] as const).filter(
      (shows) => this.contents[shows] && !items.some((one) => one.shows === shows),
    )
    this.#set({ face: this.face, items, without })
  }

  #set(layout: Layout | undefined): void {
    if (this.#timer === undefined) this.#before = [...this.#before, this.#layout]
    this.#layout = layout
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.save(), PAUSE_MS)
  }

  #run(work: () => Promise<void>): void {
    this.#waiting++
    this.error = undefined
    this.#queue = this.#queue
      .then(work)
      .catch((error: unknown) => void (this.error = errorText(error)))
      .then(() => {
        this.#waiting--
        this.saves++
      })
  }
}
