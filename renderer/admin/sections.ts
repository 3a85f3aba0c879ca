import type { Section } from './section.ts'

/** Each folder here that has a `section.ts` is a section. */
export const SECTIONS = Object.values(
  import.meta.glob<Section>('./*/section.ts', { eager: true, import: 'section' }),
).sort((a, b) => a.order - b.order)
