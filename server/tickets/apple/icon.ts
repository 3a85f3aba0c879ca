import { crc32, deflateSync } from 'node:zlib'

export const BRAND_RGB = [47, 63, 191]
const GRID = 32
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')

/** How far a point of the grid lies inside the Gatehouse arch. Negative outside. */
function depthInArch(x: number, y: number): number {
  const fromAxis = Math.hypot(x - 16, Math.min(y - 15, 0))
  return Math.min(8 - fromAxis, fromAxis - 3.5, 25 - y)
}

function chunk(type: string, data: Uint8Array): Buffer {
  const framed = Buffer.alloc(data.length + 12)
  framed.writeUInt32BE(data.length)
  framed.write(type, 4)
  framed.set(data, 8)
  framed.writeUInt32BE(crc32(framed.subarray(4, -4)), data.length + 8)
  return framed
}

/** The arch in white on the brand's blue, as a PNG whose palette runs from one to the other. */
export function iconPng(side: number): Buffer {
  const scale = side / GRID
  const rows = Buffer.alloc(side * (side + 1))
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const cover = depthInArch((x + 0.5) / scale, (y + 0.5) / scale) * scale + 0.5
      rows[y * (side + 1) + x + 1] = 255 * Math.min(Math.max(cover, 0), 1)
    }
  }
  const palette = Array.from({ length: 256 }, (_, white) =>
    BRAND_RGB.map((blue) => blue + ((255 - blue) * white) / 255),
  )
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0])
  header.writeUInt32BE(side, 0)
  header.writeUInt32BE(side, 4)
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk('IHDR', header),
    chunk('PLTE', Uint8Array.from(palette.flat())),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ])
}
