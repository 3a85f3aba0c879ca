import { writeFile } from 'node:fs/promises'
import QRCode from 'qrcode'

const [WIDTH, HEIGHT, FRAMES_A_SECOND] = [640, 480, 2]

function frameOf(text) {
  const { size, data } = QRCode.create(text).modules
  const scale = Math.floor(300 / size)
  const [left, top] = [WIDTH, HEIGHT].map((side) => (side - size * scale) >> 1)
  const brightness = Buffer.alloc(WIDTH * HEIGHT, 220)
  for (let y = 0; y < size * scale; y++) {
    for (let x = 0; x < size * scale; x++) {
      if (data[Math.floor(y / scale) * size + Math.floor(x / scale)])
        brightness[(top + y) * WIDTH + left + x] = 30
    }
  }
  return Buffer.concat([Buffer.from('FRAME\n'), brightness, Buffer.alloc((WIDTH * HEIGHT) / 2, 128)])
}

/** Writes a film of QR codes, each `[text, seconds]`, and gives the flags that make it Chromium's camera. */
export async function filmedCamera(path, scenes) {
  const header = Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F${FRAMES_A_SECOND}:1 Ip A1:1 C420jpeg\n`)
  const frames = scenes.flatMap(([text, seconds]) => Array(seconds * FRAMES_A_SECOND).fill(frameOf(text)))
  await writeFile(path, [header, ...frames])
  return fakeCamera(path)
}

/** The flags that make a Y4M film Chromium's camera. */
export function fakeCamera(path) {
  // The headless shell has no prompt of its own, and refuses every camera without a stand-in for it.
  return [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${path}`,
  ]
}
