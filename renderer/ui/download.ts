/** Long enough for a browser that first asks where to save. */
const KEEP_MS = 60_000

/** Hands a file to the browser. A plain link would not carry the session's token. */
export function download(file: File): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: file.name,
  })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS)
}
