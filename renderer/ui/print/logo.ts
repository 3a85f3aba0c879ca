import { MAX_PRINT_LOGO_BYTES } from '../../../shared/tickets/layout/layout.ts'
import type { Branding } from '../../../shared/venue/branding.ts'
import { staff } from '../session.svelte.ts'

const LONGEST_SIDE = 800

/** Hands in the copy of the logo that badges and tickets print. A browser can draw every format, and a PDF cannot. */
export async function sendPrintLogo({ logoUrl, logoTile }: Branding): Promise<void> {
  if (!logoUrl) return
  const image = new Image()
  image.src = logoUrl
  await image.decode()
  const [width, height] = [image.naturalWidth || LONGEST_SIDE, image.naturalHeight || LONGEST_SIDE]
  const canvas = document.createElement('canvas')
  let jpeg = ''
  for (let side = LONGEST_SIDE; !jpeg || jpeg.length > (MAX_PRINT_LOGO_BYTES / 3) * 4; side *= 0.8) {
    const scale = side / Math.max(width, height)
    canvas.width = Math.ceil(width * scale)
    canvas.height = Math.ceil(height * scale)
    const context = canvas.getContext('2d')
    if (!context) return
    // A logo that needs no tile on a dark screen may be white.
    context.fillStyle = logoTile ? '#fff' : '#000'
    context.fillRect(0, 0, canvas.width, canvas.height)
    context.drawImage(image, 0, 0, canvas.width, canvas.height)
    jpeg = canvas.toDataURL('image/jpeg', 0.9).replace(/^.*,/, '')
  }
  await staff.call('PUT /v1/printing/logo', { body: { logoUrl, jpeg } })
}
