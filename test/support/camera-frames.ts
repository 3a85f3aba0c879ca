// What a phone's camera might see of a code. The pictures are drawn, not filmed.
import QRCode from 'qrcode'

export const FRAME = { width: 960, height: 720 }

const CLEAN = {
  side: 430,
  dark: 45,
  light: 205,
  around: 110,
  noise: 3,
  blur: 1.5,
  turn: 6,
  tilt: 0,
  cracks: 0,
}

/** Lengths are in pixels, angles in degrees, and `noise` is a standard deviation in levels of 255. */
export const CONDITIONS = {
  clean: CLEAN,
  dim: { ...CLEAN, dark: 18, light: 48, around: 22, noise: 7, blur: 2 },
  tilted: { ...CLEAN, turn: 180, tilt: 40 },
  cracked: { ...CLEAN, cracks: 7 },
}

/** Numbers from 0 to 1, the same for the same seed. */
function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
}

/** As tickets and the wallet draw it. */
export function qrSymbol(text) {
  const { size, data } = QRCode.create(text, { errorCorrectionLevel: 'M' }).modules
  return { width: size, height: size, data }
}

/** Draws `symbol`, in which 1 is dark, on paper or glass that is turned and leans away, through a soft lens. */
function drawCode(light, symbol, look, random) {
  const { width, height } = FRAME
  const turn = ((2 * random() - 1) * look.turn * Math.PI) / 180
  const tilt = (look.tilt * Math.PI) / 180
  const [cos, sin, lean, depth] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt) / width]
  const [middleX, middleY] = [width / 2 + (look.right ?? 0), height / 2].map(
    (at) => at + 30 * (random() - 0.5),
  )
  const scale = symbol.width / look.side
  const levelAt = (x, y) => {
    const down = (y - middleY) / (lean - (y - middleY) * depth)
    const across = (x - middleX) * (1 + down * depth)
    const column = Math.floor((across * cos + down * sin) * scale + symbol.width / 2)
    const row = Math.floor((down * cos - across * sin) * scale + symbol.height / 2)
    const outside = Math.max(-column, -row, column - symbol.width + 1, row - symbol.height + 1)
    if (outside > symbol.width / 7) return light[Math.round(y) * width + Math.round(x)] ?? look.around
    return outside <= 0 && symbol.data[row * symbol.width + column] ? look.dark : look.light
  }
  const [far, near] = [look.blur / 2, look.blur / 6]
  for (let y = 2; y < height - 2; y++) {
    for (let x = 2; x < width - 2; x++) {
      const sum =
        levelAt(x - far, y - near) +
        levelAt(x + near, y - far) +
        levelAt(x + far, y + near) +
        levelAt(x - near, y + far)
      light[y * width + x] = sum / 4
    }
  }
}

/** Lines one to three pixels wide that wander out from one blow on the code. Some catch the light, and some are dark. */
function drawCracks(light, look, random) {
  const blow = [FRAME.width, FRAME.height].map((side) => side / 2 + (random() - 0.5) * look.side * 0.7)
  for (let crack = 0; crack < look.cracks; crack++) {
    let [x, y] = blow
    const thickness = 1 + (crack % 3)
    let angle = (2 * Math.PI * (crack + random())) / look.cracks
    while (x > 0 && y > 0 && x < FRAME.width - 2 && y < FRAME.height - 2) {
      const at = Math.floor(y) * FRAME.width + Math.floor(x)
      for (let row = at; row < at + thickness * FRAME.width; row += FRAME.width) {
        light.fill(crack % 2 ? 60 : 245, row, row + thickness)
      }
      angle += (random() - 0.5) * 0.08
      x += Math.cos(angle)
      y += Math.sin(angle)
    }
  }
}

/** Returns a function that takes one frame of the codes, each `[symbol, look]`. Each frame has noise of its own. */
export function sceneOf(codes, seed = 0) {
  const random = randomOf(seed)
  const [[, { around, noise }]] = codes
  const light = new Uint8Array(FRAME.width * FRAME.height).fill(around)
  for (const [symbol, look] of codes) {
    if (!symbol) continue
    drawCode(light, symbol, look, random)
    drawCracks(light, look, random)
  }
  const grains = Int8Array.from({ length: 2 ** 16 }, () =>
    Math.round((random() + random() + random() - 1.5) * 2 * noise),
  )
  return () => {
    const data = new Uint8ClampedArray(light.length)
    for (let row = 0; row < light.length; row += FRAME.width) {
      const from = Math.floor(random() * (grains.length - FRAME.width)) - row
      for (let at = row; at < row + FRAME.width; at++) data[at] = light[at] + grains[from + at]
    }
    return { ...FRAME, data: new Uint8Array(data.buffer) }
  }
}
