/** Each key's character without Shift and with it. */
const SIGNS: Record<string, string> = {
  Backquote: '`~',
  Minus: '-_',
  Equal: '=+',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backslash: '\\|',
  IntlBackslash: '\\|',
  Semicolon: ';:',
  Quote: '\'"',
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
  Space: '  ',
  NumpadAdd: '++',
  NumpadSubtract: '--',
  NumpadMultiply: '**',
  NumpadDivide: '//',
  NumpadDecimal: '..',
}

/** What a physical key (`KeyboardEvent.code`) types on a US layout without caps lock. */
export function usCharacter(code: string, shift: boolean): string | undefined {
  const [, kind, name = ''] = /^(Key|Digit|Numpad)([A-Z0-9])$/.exec(code) ?? []
  if (kind === 'Key') return shift ? name : name.toLowerCase()
  if (kind === 'Digit' && shift) return ')!@#$%^&*('[Number(name)]
  return kind ? name : SIGNS[code]?.[Number(shift)]
}
