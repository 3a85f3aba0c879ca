import type { Rectangle } from 'electron'

interface Screen {
  bounds: Rectangle
}

/** `number` counts from 1, left to right and then downwards. The main screen stands in for a missing one. */
export function chooseScreen<S extends Screen>(screens: S[], main: S, number: number | undefined): S {
  const inOrder = screens.toSorted(({ bounds: a }, { bounds: b }) => a.x - b.x || a.y - b.y)
  return (number !== undefined && inOrder[number - 1]) || main
}
