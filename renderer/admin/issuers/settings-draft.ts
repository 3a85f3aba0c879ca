import type { IssuerSettings } from '../../../shared/credentials/trust.ts'

export const MEMBERSHIPS = ['etsi_tl', 'openid_federation'] as const

/** An issuer's settings as they are typed: each list is a text with one item a line. */
export type SettingsDraft = Record<
  'name' | 'statusLists' | 'allowedHosts' | (typeof MEMBERSHIPS)[number],
  string
>

export function draftOf({
  name = '',
  statusLists = [],
  allowedHosts = [],
  memberOf = [],
}: Partial<IssuerSettings>): SettingsDraft {
  const linesOf = (wanted: string): string =>
    memberOf.flatMap(({ type, value }) => (type === wanted ? value : [])).join('\n')
  return {
    name,
    statusLists: statusLists.join('\n'),
    allowedHosts: allowedHosts.join('\n'),
    etsi_tl: linesOf('etsi_tl'),
    openid_federation: linesOf('openid_federation'),
  }
}

function itemsIn(text: string): string[] {
  return [...new Set(text.split(/\s+/).filter(Boolean))]
}

export function settingsOf(draft: SettingsDraft): IssuerSettings {
  return {
    name: draft.name,
    statusLists: itemsIn(draft.statusLists),
    // People paste the list's whole address.
    allowedHosts: itemsIn(draft.allowedHosts).map((host) => host.replace(/^https?:\/\/|\/.*/gi, '')),
    memberOf: MEMBERSHIPS.flatMap((type) => itemsIn(draft[type]).map((value) => ({ type, value }))),
  }
}
