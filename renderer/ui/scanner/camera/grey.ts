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

/** Leaves out the ends of the long side, which a phone's screen does not show. */
export function middleOf(picture: Grey): Grey {
  const longest = Math.round(Math.min(picture.width, picture.height) * 1.25)
  const [width, height] = [Math.min(picture.width, longest), Math.min(picture.height, longest)]
  const corner = ((picture.height - height) >> 1) * picture.width + ((picture.width - width) >> 1)
  const data = new Uint8Array(width * height)
  for (let row = 0, from = corner; row < height; row++, from += picture.width) {
    data.set(picture.data.subarray(from, from + width), row * width)
  }
  return { width, height, data }
}

/** Each pixel becomes the mean of itself and its neighbours, which lie `step` bytes away. */
function smooth(from: Uint8Array, step: number): Uint8Array {
  const to = from.slice()
  for (let at = step; at < from.length - step; at++) {
    to[at] = (((from[at - step] ?? 0) + (from[at] ?? 0) + (from[at + step] ?? 0)) * 342) >> 10
  }
  return to
}

/** Evens out a sensor's noise, and spreads what light there is over the whole range. */
export function brightened(picture: Grey): Grey {
  const data = smooth(smooth(picture.data, 1), picture.width)
  const samples = Uint8Array.from({ length: 1000 }, (_, n) => data[(n * 104_729) % data.length] ?? 0).sort()
  const [black, white] = [samples[10] ?? 0, samples[989] ?? 0]
  const levels = Uint8ClampedArray.from(
    { length: 256 },
    (_, level) => (255 * (level - black)) / Math.max(white - black, 16),
  )
  for (let at = 0; at < data.length; at++) data[at] = levels[data[at] ?? 0] ?? 0
  return { ...picture, data }
}

// Mending takes 14 passes, so it works on four pixels at once. Each keeps seven bits, and lends the eighth.
const LEVELS = 0x7f7f7f7f
const SPARE = 0x80808080 | 0

/** Each pixel becomes the darker of itself and the one `step` bytes on. */
function darken(words: Int32Array, step: number): void {
  const [ahead, bits] = [step >> 2, (step & 3) * 8]
  for (let at = 0; at < words.length - ahead - 1; at++) {
    const own = words[at] ?? 0
    // In two shifts, since one of 32 bits does nothing.
    const other = ((words[at + ahead] ?? 0) >>> bits) | (((words[at + ahead + 1] ?? 0) << (31 - bits)) << 1)
    const isLighter = ((own | SPARE) - other) & SPARE
    words[at] = own ^ ((own ^ other) & (isLighter - (isLighter >>> 7)))
  }
}

/** Removes light and dark lines of up to `thickness` pixels, such as cracks in glass. The picture moves a little. */
export function mended({ width, height, data }: Grey, thickness: 2 | 3): Grey {
  const words = new Int32Array(Math.ceil(data.length / 4))
  const bytes = new Uint8Array(words.buffer, 0, data.length)
  bytes.set(data)
  for (let at = 0; at < words.length; at++) words[at] = ((words[at] ?? 0) >> 1) & LEVELS
  // The light grows over dark lines, the dark grows twice as far over light ones, and the light grows back.
  // Darkening the negative is lightening.
  const steps = [1, thickness - 1]
  for (const growth of [steps, [...steps, thickness], steps]) {
    for (let at = 0; at < words.length; at++) words[at] = (words[at] ?? 0) ^ LEVELS
    for (const step of growth) {
      darken(words, step)
      darken(words, step * width)
    }
  }
  for (let at = 0; at < words.length; at++) words[at] = ((words[at] ?? 0) ^ LEVELS) << 1
  return { width, height, data: bytes }
}
