const SIGNS = {
  '-': ['Minus'],
  _: ['Minus', true],
  '=': ['Equal'],
  ']': ['BracketRight'],
  '\\': ['Backslash'],
  ':': ['Semicolon', true],
  '.': ['Period'],
  '/': ['Slash'],
  '?': ['Slash', true],
  '@': ['Digit2', true],
  ' ': ['Space'],
}

/** The key event with which a US keyboard types a character, or presses a named key. */
export function usKey(key) {
  if (/^\d$/.test(key)) return { key, code: `Digit${key}`, shiftKey: false }
  if (/^[a-z]$/i.test(key)) return { key, code: `Key${key.toUpperCase()}`, shiftKey: key < 'a' }
  const [code, shiftKey = false] = SIGNS[key] ?? [key]
  return { key, code, shiftKey }
}

/** What a French host with caps lock on makes of a US key. */
export function onFrenchHost(event) {
  const { key, code } = event
  if (/^\d$/.test(key)) return { ...event, key: 'à&é"\'(-è_ç'[key] }
  if (!code.startsWith('Key')) return event
  const letter = { A: 'Q', Q: 'A', W: 'Z', Z: 'W', M: '?' }[code[3]] ?? code[3]
  return { ...event, key: event.shiftKey ? letter.toLowerCase() : letter }
}
