const HLC_DIGITS = 14

/** The stamp of an entry at that hybrid time. Without an origin, it sorts before those of all computers. */
export function stampFrom(hlc: number, origin = ''): string {
  return Math.floor(hlc).toString(16).padStart(HLC_DIGITS, '0') + origin
}

/**
 * The stamp of a value that a pass was made with. It sorts before that of every change, because another computer may
 * make the same pass later, from the same list.
 */
export const asInitial = (stamp: string): string => `-${stamp}`

export const byStamp = (a: { stamp: string }, b: { stamp: string }): number => (a.stamp < b.stamp ? -1 : 1)
