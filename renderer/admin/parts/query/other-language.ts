import { derivedFrom, type NotDerived } from '../../../../shared/presentation-exchange/languages.ts'
import { readDefinition } from '../../../../shared/presentation-exchange/read.ts'
import { askingOf, type QueryDraft } from './query-draft.ts'

/** The server checks patterns, so that the page need not load their engine. */
const anyPattern = (): void => undefined

/** Null if both languages can say the query, and undefined while it cannot be read. */
export function notDerivedOf(draft: QueryDraft): NotDerived | null | undefined {
  try {
    const { credentialQuery, presentationDefinition } = askingOf(draft)
    const written = { credentialQuery, presentationDefinition: null, allowBearer: draft.allowBearer }
    if (draft.kind !== 'definition') return derivedFrom(written).notDerived
    const read = readDefinition(presentationDefinition, anyPattern)
    return 'value' in read
      ? derivedFrom({ ...written, presentationDefinition: read.value }).notDerived
      : undefined
  } catch {
    // Half-written JSON, or DCQL of the wrong shape. Saving says what is wrong with it.
    return undefined
  }
}
