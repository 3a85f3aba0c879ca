import type { Principal } from '../../shared/access/access.ts'
import type { Verdict } from '../../shared/door/verdict.ts'

/** Who or what put a guest to the door. */
export interface ScannedBy {
  kind: 'staff' | 'device' | 'screen' | 'scanner' | 'client'
  name: string
}

/** Says which screens show a verdict. Without `screen`, the guest is at the door itself, and all its screens do. */
export interface Audience {
  screen?: string
  callerId?: string
  scanId?: string
  scannedBy?: ScannedBy
}

export const AT_THE_DOOR: Audience = {}
export const AT_THE_DESK: Audience = { screen: 'desk' }
export const ON_A_WEBSITE: Audience = { screen: 'website' }

export const isUnattended = ({ kind }: Principal): boolean => kind === 'kiosk'

export function scannedByOf({ kind, name }: Principal): ScannedBy {
  if (kind === 'kiosk') return { kind: 'screen', name }
  return { kind: kind === 'client' || kind === 'device' ? kind : 'staff', name }
}

/** A program that names no screen is taken for one of the door's scanners, and a person for the desk. */
export function audienceOf(caller: Principal, screen: string | undefined): Audience {
  const scannedBy = scannedByOf(caller)
  if (screen) return { screen, callerId: caller.id, scannedBy }
  return { ...(caller.kind === 'client' || isUnattended(caller) ? AT_THE_DOOR : AT_THE_DESK), scannedBy }
}

/** Anyone can get at an unattended screen's token, so it learns only the names that the screen has to show. */
export function mayName(listener: Principal, { screen, callerId }: Audience): boolean {
  return !isUnattended(listener) || !screen || callerId === listener.id
}

/** The pass's id stays: the screen at the printer asks for badges by it. */
export function withoutNames({ pass, holderName, by, remark, undone, ...verdict }: Verdict): Verdict {
  return { ...verdict, pass: pass && { id: pass.id, name: '' }, undone: undone && { at: undone.at, by: '' } }
}
