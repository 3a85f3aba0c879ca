/** A selection is replaced, never changed: a reactive set would keep a signal for each of 100,000 guests. */
export type Selection = ReadonlySet<string>

export const NOBODY: Selection = new Set()

export function selecting(before: Selection, ids: string[], isOn: boolean): Selection {
  const after = new Set(before)
  for (const id of ids) {
    if (isOn) after.add(id)
    else after.delete(id)
  }
  return after
}
