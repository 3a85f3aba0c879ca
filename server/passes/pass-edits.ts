import { editOf, mergeVersions, type Save, type Version, versionOf } from '../store/record-merge.ts'
import { asInitial } from '../store/stamps.ts'

/** What can change of a pass. Across computers, each field keeps its latest change. */
export type Details = {
  name: string
  email?: string
  tier?: string
  barcode?: string
  barcodeGeneration: number
  imported?: true
}

/** Details with the columns that say when each changed. */
export interface StampedDetails {
  details: Details
  /** The stamp of the last save. */
  stamp: string
  /** JSON of each field's stamp, or null where all are the initial values of the save at `stamp`. */
  edits: string | null
}

/** The fields that a journal entry changes. An entry without them gives initial values, which lose to any change. */
export type Edits = Save['edits']

const FIELDS = ['barcode', 'barcodeGeneration', 'email', 'imported', 'name', 'tier'] as const
const EVERY_FIELD = Object.fromEntries(FIELDS.map((field) => [field, null]))

// Two computers can each make the same pass, so all saves count as those of one record.
function version(details: Details, edits: Edits, stamp: string): Version {
  const value = Object.fromEntries(FIELDS.map((field) => [field, details[field]]))
  return versionOf({ born: '', edits: edits ?? EVERY_FIELD, value }, edits ? stamp : asInitial(stamp))
}

function storedVersion({ details, edits, stamp }: StampedDetails): Version {
  return version(details, edits ? (JSON.parse(edits) as Edits) : undefined, stamp)
}

function stamped({ value, edits }: Version, stamp: string): StampedDetails {
  const isOneSave = Object.values(edits).every((edited) => edited === asInitial(stamp))
  return { details: value as Details, stamp, edits: isOneSave ? null : JSON.stringify(edits) }
}

export function editsBetween(stored: StampedDetails, details: Details): Edits {
  const { edits = {} } = editOf(storedVersion(stored), version(details, undefined, '').value)
  // A barcode and the generation in which it was given are one fact.
  const isNewBarcode = edits.barcode === null || edits.barcodeGeneration === null
  return isNewBarcode ? { ...edits, barcode: null, barcodeGeneration: null } : edits
}

export function savedDetails(details: Details, edits: Edits, stamp: string): StampedDetails {
  return edits ? stamped(version(details, edits, stamp), stamp) : { details, stamp, edits: null }
}

export function mergeDetails(a: StampedDetails, b: StampedDetails): StampedDetails {
  return stamped(mergeVersions(storedVersion(a), storedVersion(b)), a.stamp > b.stamp ? a.stamp : b.stamp)
}
