import type { Derived, PresentationDefinition } from '../../../shared/presentation-exchange/definitions.ts'
import type { DraftSettings } from '../../../shared/verifier/vp-dialects.ts'
import { DEFAULT_DRAFT_SETTINGS } from '../../../shared/verifier/vp-links.ts'
import { definitionFrom } from '../../verifier/definitions/derive.ts'
import type { ChallengeTerms } from '../../verifier/open-request.ts'

export function settingsOf({ drafts = DEFAULT_DRAFT_SETTINGS }: ChallengeTerms): DraftSettings {
  return drafts
}

/** Returns the challenge's query in Presentation Exchange, or the reason why it cannot be expressed there. */
export function definitionOf({ definition, query }: ChallengeTerms): Derived<PresentationDefinition> {
  return definition ? { value: definition } : definitionFrom(query)
}
