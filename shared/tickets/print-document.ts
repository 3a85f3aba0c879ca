import type { PrintPages } from './print.ts'

/** A web page that prints at exactly the pages' size. Each is an image, in which nothing can run or load. */
export function printDocument({ size: { width, height }, pages }: PrintPages): string {
  const images = pages.map((svg) => `<img alt="" src="data:image/svg+xml,${encodeURIComponent(svg)}">`)
  // Without the negative margin, rounding can spill onto a second, blank label.
  const style = `@page{size:${width}mm ${height}mm;margin:0}body{margin:0}
    img{display:block;width:${width}mm;height:${height}mm;margin-bottom:-1mm}img+img{break-before:page}`
  return `<!doctype html><meta charset="utf-8"><title>Gatehouse</title><style>${style}</style>${images.join('')}`
}
