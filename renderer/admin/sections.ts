import type { EventPart, Section } from './section.ts'

const byOrder = (a: { order: number }, b: { order: number }): number => a.order - b.order

/** Each folder here that has a `section.ts` is a section. */
export const SECTIONS = Object.values(
  import.meta.glob<Section>('./*/section.ts', { eager: true, import: 'section' }),
).sort(byOrder)

/** Each export of a folder's `event-part.ts` is a part of an event's page. */
export const EVENT_PARTS = Object.values(
  import.meta.glob<Record<string, EventPart>>('./*/event-part.ts', { eager: true }),
)
  .flatMap((exported) => Object.values(exported))
  .sort(byOrder)
