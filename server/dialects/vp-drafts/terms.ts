import type { Derived, PresentationDefinition } from '../../../shared/presentation-exchange/definitions.ts'
import type { DraftSettings } from '../../../shared/verifier/vp-dialects.ts'
import { DEFAULT_DRAFT_SETTINGS } from '../../../shared/verifier/vp-links.ts'
import { definitionFrom } from '../../verifier/definitions/derive.ts'
import type { ChallengeTerms } from '../../verifier/open-request.ts'

export function settingsOf({ drafts = DEFAULT_DRAFT_SETTINGS }: ChallengeTerms): DraftSettings {
  return drafts
}

/** What is asked, in Presentation Exchange, or why that cannot say it. */
export function definitionOf({ definition, query }: ChallengeTerms): Derived<PresentationDefinition> {
  return definition ? { value: definition } : definitionFrom(query)
}
