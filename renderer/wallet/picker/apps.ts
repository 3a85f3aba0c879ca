import type { AppLink, DialectLinks } from '../../../shared/verifier/vp-dialects.ts'
import { appLinkTo, onSameDevice } from '../../../shared/verifier/vp-links.ts'
import { textAt } from '../json.ts'

/** Each with the dialects that it reads, best first. */
const APPS = [
  { id: 'age', link: 'av', dialects: ['av'] },
  { id: 'current', link: 'openid4vp', dialects: ['1.0'] },
  { id: 'talao', link: 'talao', dialects: ['draft20', 'draft18'] },
  { id: 'altme', link: 'altme', dialects: ['draft20', 'draft18'] },
  { id: 'older', link: 'openid4vp', dialects: ['draft18', 'draft20'] },
] as const satisfies { id: string; link: AppLink; dialects: (keyof DialectLinks)[] }[]

export interface App {
  id: (typeof APPS)[number]['id']
  href: string
}

/** The apps that can answer a challenge with these links. */
export function appsFor(links: unknown): App[] {
  return APPS.flatMap(({ id, link, dialects }) => {
    const parameters = dialects.map((dialect) => textAt(links, dialect)).find(Boolean)
    return parameters ? [{ id, href: onSameDevice(appLinkTo(link, parameters)) }] : []
  })
}
