import { type Fit, findFits, neededFits, parseQuery } from './protocol/matching.ts'
import type { VerifierRequest } from './protocol/request.ts'
import { type Objection, policyObjection } from './policy/policy.ts'
import type { Held } from './storage/holdings.ts'

export interface Withheld {
  held: Held
  objection: Objection | 'unbound'
}

export interface Plan {
  /** For each credential that the answer needs, those that the guest can choose from. Empty if there is no answer. */
  choices: Fit<Held>[][]
  /** What would fit, but must not go to this verifier. */
  withheld: Withheld[]
}

export async function planAnswer(request: VerifierRequest, all: Held[]): Promise<Plan> {
  const query = parseQuery(request.query)
  const fits = findFits(query, all)
  const judged = await Promise.all(
    [...new Set(fits.map(({ held }) => held))].map(async (held) => {
      const objection =
        'offered' in held ? await policyObjection(held.offered.policy, request, held.issuer.url) : undefined
      return objection ? [{ held, objection }] : []
    }),
  )
  const withheld: Withheld[] = judged.flat()
  const isWithheld = (held: Held): boolean => withheld.some((one) => one.held === held)
  const usable = fits.filter(({ held, needsKey }) => !isWithheld(held) && (held.key || !needsKey))
  for (const { held } of fits) {
    if (!isWithheld(held) && !usable.some((fit) => fit.held === held))
      withheld.push({ held, objection: 'unbound' })
  }
  return { choices: neededFits(query, usable), withheld }
}
