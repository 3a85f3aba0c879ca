/** A picture with one byte of brightness for each pixel, row by row. */
export interface Grey {
  width: number
  height: number
  data: Uint8Array
}

export function greyOf({ width, height, data: rgba }: Pick<ImageData, 'width' | 'height' | 'data'>): Grey {
  const data = new Uint8Array(width * height)
  for (let to = 0, from = 0; to < data.length; to++, from += 4) {
    data[to] = ((rgba[from] ?? 0) + 2 * (rgba[from + 1] ?? 0) + (rgba[from + 2] ?? 0)) >> 2
  }
  return { width, height, data }
}

/** One pass over each pixel and its two neighbours, which lie `step` bytes away. */
type Pass = (from: Uint8Array, to: Uint8Array, step: number) => void

// Three loops, since one that calls a function for each pixel takes several times as long.
const mean: Pass = (from, to, step) => {
  for (let at = step; at < from.length - step; at++) {
    to[at] = ((from[at - step] ?? 0) + (from[at] ?? 0) + (from[at + step] ?? 0) + 1) / 3
  }
}
const darkest: Pass = (from, to, step) => {
  for (let at = step; at < from.length - step; at++) {
    to[at] = lower(lower(from[at - step] ?? 0, from[at] ?? 0), from[at + step] ?? 0)
  }
}
const lightest: Pass = (from, to, step) => {
  for (let at = step; at < from.length - step; at++) {
    to[at] = higher(higher(from[at - step] ?? 0, from[at] ?? 0), from[at + step] ?? 0)
  }
}
// With no branch, which noise would send the wrong way half of the time.
const lower = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31))
const higher = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31))

function filtered(picture: Grey, passes: Pass[]): Grey {
  const [data, between] = [picture.data.slice(), picture.data.slice()]
  for (const pass of passes) {
    pass(data, between, 1)
    pass(between, data, picture.width)
  }
  return { ...picture, data }
}

/** Evens out a sensor's noise, and spreads what light there is over the whole range. */
export function brightened(picture: Grey): Grey {
  const smooth = filtered(picture, [mean])
  const { data } = smooth
  const samples = Uint8Array.from({ length: 1000 }, (_, n) => data[(n * 104_729) % data.length] ?? 0).sort()
  const [black, white] = [samples[10] ?? 0, samples[989] ?? 0]
  const levels = Uint8ClampedArray.from(
    { length: 256 },
    (_, level) => (255 * (level - black)) / Math.max(white - black, 16),
  )
  for (let at = 0; at < data.length; at++) data[at] = levels[data[at] ?? 0] ?? 0
  return smooth
}

/** Removes light and dark lines that are under three pixels wide, such as cracks in glass. */
export const mended = (picture: Grey): Grey => filtered(picture, [darkest, lightest, lightest, darkest])
