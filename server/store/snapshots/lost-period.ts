import type { LostPeriod } from '../../../shared/operations/backups.ts'

export const LOST_PERIOD = 'lost-period'

export function describeLoss({ from, until, wasInVenue, hasRejoined }: LostPeriod): string {
  const remedy = hasRejoined
    ? 'It has joined the venue again, so only what no other computer had heard is lost.'
    : wasInVenue
      ? 'Join the venue again, under Admin, Devices, Computers, to get back what its other computers had heard.'
      : 'A guest who came in then can come in again, and a pass revoked then is valid.'
  return `This computer was restored from a backup, and may have lost what happened from ${from} to ${until}. ${remedy}`
}
