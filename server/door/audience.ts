import type { Principal } from '../../shared/access/access.ts'
import type { Verdict } from '../../shared/door/verdict.ts'

/** Says which screens show a verdict. Without `screen`, the guest is at the door itself, and all its screens do. */
export interface Audience {
  screen?: string
  callerId?: string
  scanId?: string
}

export const AT_THE_DOOR: Audience = {}
export const AT_THE_DESK: Audience = { screen: 'desk' }
export const ON_A_WEBSITE: Audience = { screen: 'website' }

export const isUnattended = ({ kind }: Principal): boolean => kind === 'kiosk'

/** A program that names no screen is taken for one of the door's scanners, and a person for the desk. */
export function audienceOf(caller: Principal, screen: string | undefined): Audience {
  if (screen) return { screen, callerId: caller.id }
  return caller.kind === 'client' || isUnattended(caller) ? AT_THE_DOOR : AT_THE_DESK
}

/** Anyone can get at an unattended screen's token, so it learns only the names that the screen has to show. */
export function mayName(listener: Principal, { screen, callerId }: Audience): boolean {
  return !isUnattended(listener) || !screen || callerId === listener.id
}

/** The pass's id stays: the screen at the printer asks for badges by it. */
export function withoutNames({ pass, holderName, by, remark, undone, ...verdict }: Verdict): Verdict {
  return { ...verdict, pass: pass && { id: pass.id, name: '' }, undone: undone && { at: undone.at, by: '' } }
}
