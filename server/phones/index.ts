import type { Feature } from '../feature/feature.ts'
import { Contacts } from './contacts.ts'
import type { EnteringParts } from './entering.ts'
import { HeldDeeds } from './held-deeds.ts'
import { Phones } from './phones.ts'
import { handInRoutes, phoneRoutes } from './routes.ts'

/** Phones that decide alone, and what they hand in. */
export function openPhones(needs: EnteringParts): Feature {
  const parts = {
    ...needs,
    phones: new Phones(needs),
    contacts: new Contacts(needs),
    heldDeeds: new HeldDeeds(needs),
  }
  return {
    routes: (scope) => phoneRoutes(scope, parts),
    publicRoutes: (scope) => handInRoutes(scope, parts),
  }
}
