/** For a file that starts in ASCII. Editors and PowerShell save UTF-16, with or without a byte-order mark. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined
}

/** The text of such a file, in UTF-8 or UTF-16, without its mark. `fatal` throws at bytes that are neither. */
export function markedText(bytes: Uint8Array, { fatal = false } = {}): string {
  return new TextDecoder(utf16Of(bytes) ?? 'utf-8', { fatal }).decode(bytes)
}
