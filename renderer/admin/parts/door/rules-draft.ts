import type { Rules } from '../../../../shared/door/rules.ts'

/** Rules as form fields hold them. An empty number field gives null, an empty date ''. */
export interface RulesDraft extends Omit<Rules, 'opensAt' | 'closesAt' | 'entriesPer' | 'waitMinutes'> {
  opensAt: string
  closesAt: string
  limit: Rules['entriesPer'] | 'none'
  waitMinutes: number | null
  inner: boolean
}

export function draftOf({ entriesPer, ...rules }: Rules): RulesDraft {
  return {
    ...structuredClone(rules),
    opensAt: rules.opensAt ?? '',
    closesAt: rules.closesAt ?? '',
    limit: rules.entries === null ? 'none' : entriesPer,
    entries: rules.entries ?? 1,
    waitMinutes: rules.waitMinutes || null,
    inner: rules.area !== '',
  }
}

/** Drops the rules that need a door to tell one guest from another. */
export function uncounted(rules: Rules): Rules {
  return { ...rules, lists: [], entries: null, capacity: null, waitMinutes: 0, insideOnly: false }
}

/** A date field also takes years of five and six digits. */
const momentOf = (text: string): string | null => (/^\d{4}-/.test(text) ? text : null)

/** With no limit, `entriesPer` still says whether heads are counted by the day, so it stays as it was. */
export function rulesOf({ limit, inner, ...draft }: RulesDraft, before: Rules): Rules {
  return {
    ...draft,
    area: inner ? draft.area.trim() : '',
    insideOnly: inner && draft.insideOnly,
    opensAt: momentOf(draft.opensAt),
    closesAt: momentOf(draft.closesAt),
    entries: limit === 'none' ? null : (draft.entries ?? 1),
    entriesPer: limit === 'none' ? before.entriesPer : limit,
    waitMinutes: draft.waitMinutes ?? 0,
  }
}
