/** The file must start with an ASCII character. Editors and PowerShell save UTF-16, with or without a byte-order mark. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined
}

/** Decodes UTF-8 or UTF-16, and drops the byte-order mark. With `fatal`, other bytes throw. */
export function markedText(bytes: Uint8Array, { fatal = false } = {}): string {
  return new TextDecoder(utf16Of(bytes) ?? 'utf-8', { fatal }).decode(bytes)
}
