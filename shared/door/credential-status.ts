/** From worst to best. `unlisted` is an index past its list's end; `unknown` is a list that is missing or too old. */
export const STATUSES = ['revoked', 'suspended', 'unlisted', 'unknown', 'valid'] as const
export type CredentialStatus = (typeof STATUSES)[number]
