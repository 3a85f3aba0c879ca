/** Credentials of one family are signed and checked alike, whatever a dialect calls them. */
export type Family = 'sd-jwt' | 'jwt-vc' | 'ldp-vc' | 'mdoc'

const FAMILIES = new Map<string, Family>([
  ['dc+sd-jwt', 'sd-jwt'],
  ['vc+sd-jwt', 'sd-jwt'],
  ['jwt_vc_json', 'jwt-vc'],
  ['jwt_vc_json-ld', 'jwt-vc'],
  ['jwt_vc', 'jwt-vc'],
  ['ldp_vc', 'ldp-vc'],
  ['mso_mdoc', 'mdoc'],
])

export const FORMATS = [...FAMILIES.keys()]

export function familyOf(format: string): Family | undefined {
  return FAMILIES.get(format)
}
