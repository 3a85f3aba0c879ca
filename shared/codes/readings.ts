import type { Medium, Reason } from '../door/verdict.ts'

/** What a scanner or its host did to a code, and the server undid. */
export type Repair = 'control_characters' | 'prefix' | 'caps_lock' | 'physical_keys' | 'layout' | 'doubled'

/** What `POST /v1/scan-tests` makes of a text, without deciding or logging anything. */
export interface Reading {
  /** The text after repairs. */
  code: string
  repairs: Repair[]
  /** With the repair `layout`: one that would have typed this, by its XKB name. */
  layout?: string
  carrier?: Medium
  fault?: Reason
  pass?: { id: string; eventId: string; name: string; tier?: string }
}
