/** The text of a file that starts in ASCII. Editors and PowerShell save it with a byte-order mark, or as UTF-16. */
export function markedText(bytes: Uint8Array): string {
  const [first, second] = bytes
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0
  return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8').decode(bytes)
}
