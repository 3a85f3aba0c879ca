import { type Fit, type Match, matchesAmong, type Search, searchByDcql } from './protocol/matching.ts'
import type { VerifierRequest } from './protocol/request.ts'
import { type Objection, policyObjection } from './policy/policy.ts'
import type { Held } from './storage/holdings.ts'
import type { HeldPass } from './storage/passes.ts'

export interface Withheld {
  held: Held
  objection: Objection | 'unbound' | 'whole'
}

export interface Plan {
  /** For each credential that the answer needs, those that the guest can choose from. Empty if there is no answer. */
  choices: Fit<Held>[][]
  /** What would fit, but must not go to this verifier. */
  withheld: Withheld[]
}

export async function planAnswer(request: VerifierRequest, all: Held[]): Promise<Plan> {
  const { fits, needed } = await search(request, all)
  const judged = await Promise.all(
    [...new Set(fits.map(({ held }) => held))].map(async (held) => {
      const objection =
        'offered' in held ? await policyObjection(held.offered.policy, request, held.issuer.url) : undefined
      return objection ? [{ held, objection }] : []
    }),
  )
  const withheld: Withheld[] = judged.flat()
  const isWithheld = (held: Held): boolean => withheld.some((one) => one.held === held)
  const usable = fits.filter(
    ({ held, needsKey, showsTooMuch }) => !isWithheld(held) && !showsTooMuch && (held.key || !needsKey),
  )
  for (const { held, showsTooMuch } of fits) {
    if (!isWithheld(held) && !usable.some((fit) => fit.held === held))
      withheld.push({ held, objection: showsTooMuch ? 'whole' : 'unbound' })
  }
  return { choices: needed(usable), withheld }
}

/** The passes that each answer the whole request alone. */
export async function passesFor(request: VerifierRequest, passes: HeldPass[]): Promise<Match<HeldPass>[]> {
  return matchesAmong(passes, await search(request, passes))
}

async function search<One extends Held>({ query, draft }: VerifierRequest, all: One[]): Promise<Search<One>> {
  return draft
    ? (await import('./protocol/drafts/matching.ts')).searchByDraft(draft, all)
    : searchByDcql(query, all)
}
