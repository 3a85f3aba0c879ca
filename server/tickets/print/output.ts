import { buffer } from 'node:stream/consumers'
import PDFDocument from 'pdfkit'
import type { PageSize, PrintPages } from '../../../shared/tickets/print.ts'
import type { Drawing } from './drawing.ts'

const POINTS_PER_MM = 72 / 25.4
const PDF_ALIGN = { left: undefined, centre: 'center', right: 'right' } as const
const SVG_ALIGN = { left: 'xMinYMid', centre: 'xMidYMid', right: 'xMaxYMid' }

const jpegUrl = (base64: string): string => `data:image/jpeg;base64,${base64}`

export function toPdf(
  drawings: Drawing[],
  { width, height }: PageSize,
  title: string,
  logo?: string,
): Promise<Buffer> {
  const pdf = new PDFDocument({ autoFirstPage: false, info: { Title: title, Creator: 'Gatehouse' } })
  for (const { shapes, texts, logos } of drawings) {
    pdf.addPage({ size: [width * POINTS_PER_MM, height * POINTS_PER_MM], margin: 0 }).scale(POINTS_PER_MM)
    for (const { path, colour, matrix } of shapes) {
      pdf
        .save()
        .transform(...matrix)
        .fillColor(colour)
        .path(path)
        .fill()
        .restore()
    }
    // Given as a URL, a picture is stored once for all pages.
    for (const { x, y, width, height, align } of logos) {
      if (logo)
        pdf.image(jpegUrl(logo), x, y, { fit: [width, height], align: PDF_ALIGN[align], valign: 'center' })
    }
    // Outlines cannot be searched, so each text is also written invisibly. Writing a space selects the font.
    pdf.addContent('3 Tr').text(' ', 0, 0, { lineBreak: false })
    for (const { text, box } of texts) {
      const place = `1 0 0 -1 ${box.x.toFixed(1)} ${(box.y + box.height / 2).toFixed(1)} Tm`
      pdf.markContent('Span', { actual: text })
      pdf.addContent(`BT /F1 3 Tf ${place} (${'x'.repeat(box.width / 1.5)}) Tj ET`).endMarkedContent()
    }
  }
  pdf.end()
  return buffer(pdf)
}

export function toPages(drawings: Drawing[], size: PageSize, logo?: string): PrintPages {
  const { width, height } = size
  const pages = drawings.map(({ shapes, logos }) => {
    const paths = shapes.map(({ path, colour, matrix }) => {
      const numbers = matrix.map((value) => Number(value.toFixed(6))).join(' ')
      return `<path fill="${colour}" transform="matrix(${numbers})" d="${path}"/>`
    })
    for (const { x, y, width, height, align } of logos) {
      const place = `x="${x}" y="${y}" width="${width}" height="${height}"`
      if (logo)
        paths.push(`<image ${place} preserveAspectRatio="${SVG_ALIGN[align]}" href="${jpegUrl(logo)}"/>`)
    }
    const frame = `width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}"`
    return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${paths.join('')}</svg>`
  })
  return { size, pages }
}
