type Rgb = number[]

const BLACK = [0, 0, 0]
const WHITE = [255, 255, 255]
const SLATE = [20, 22, 30]

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((channel, index) => Math.round(channel + ((to[index] ?? 0) - channel) * share))
}

/** Relative luminance, as WCAG defines it. */
function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map((channel) => {
    const share = channel / 255
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4
  })
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** The colour, mixed with as little of `towards` as it takes. */
function shade(colour: Rgb, towards: Rgb, isEnough: (luminance: number) => boolean): Rgb {
  for (let percent = 0; percent < 100; percent++) {
    const mixed = mix(colour, towards, percent / 100)
    if (isEnough(luminance(mixed))) return mixed
  }
  return towards
}

const toHex = (colour: Rgb): string =>
  `#${colour.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`

/**
 * The theme's variables for a venue's `#rrggbb`. Each shade is held to a luminance at which the text that meets it
 * stays readable. The backdrop stays far darker than a verdict, so that a green or red venue never looks like one.
 */
export function shadesOf(hex: string): Record<string, string> {
  const colour = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16))
  const brand = shade(colour, BLACK, (light) => light <= 0.14)
  const glow = shade(colour, SLATE, (light) => light <= 0.04)
  return {
    '--accent': hex,
    '--brand': toHex(brand),
    '--brand-soft': toHex(shade(mix(colour, WHITE, 0.8), WHITE, (light) => light >= 0.84)),
    '--glow': toHex(glow),
    '--night': toHex(shade(mix(glow, SLATE, 0.6), BLACK, (light) => light <= 0.009)),
    '--on-night-soft': toHex(shade(mix(colour, WHITE, 0.65), WHITE, (light) => light >= 0.55)),
  }
}
