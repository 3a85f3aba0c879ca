import type { Guest } from '../../shared/passes/passes.ts'

const FIRST_NAMES = 'Ada Bruno Chiara Dev Elif Femi Greta Hiro Inès Jonas Kavya Luis Mei Noor Zoë'.split(' ')
const LAST_NAMES = ['Example', 'Sample', 'Specimen', 'Placeholder']

const COMPANIES = ['Example Works', 'Sample & Sons', 'Specimen Studio']
/** Two of these have arrived. */
const PARTY = [0, 4, 8, 44]

export const BALCONY = 'Balcony'
export const PROMOTER = 'DJ Example'

export type MadeUpGuest = Guest & { barcode: string }

/** Sixty made-up people, in the same order each time. Their last names and addresses say that they are not real. */
export const GUESTS: MadeUpGuest[] = Array.from({ length: 60 }, (_, index) => ({
  name: `${FIRST_NAMES[index % FIRST_NAMES.length]} ${LAST_NAMES[index % LAST_NAMES.length]}`,
  email: `guest${index + 1}@example.com`,
  tier: index % 10 === 7 ? 'Crew' : index % 4 === 3 ? BALCONY : 'Stalls',
  barcode: `DEMO-${1001 + index}`,
  order: PARTY.includes(index) ? 'ORDER-7' : undefined,
  fields: { Company: COMPANIES[Math.floor(index / 2) % COMPANIES.length] ?? '' },
  lists: index % 5 === 1 ? [PROMOTER] : [],
}))

function guest(index: number): MadeUpGuest {
  const found = GUESTS[index]
  if (!found) throw new Error(`There is no made-up guest ${index}.`)
  return found
}

/** The guests that a visitor is told to try. */
export const EXPECTED = guest(0)
export const INSIDE = guest(1)
export const REVOKED = guest(2)

export const ARRIVED = [INSIDE, ...GUESTS.slice(3, 43)]
