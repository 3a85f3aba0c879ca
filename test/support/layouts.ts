const US = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890]'

/** What a host shows when a scanner set to the US layout types these. Written apart from the server's table. */
export const HOST_LAYOUTS = {
  German: 'ABCDEFGHIJKLMNOPQRSTUVWXZY1234567890+',
  French: 'QBCDEFGHIJKL?NOPARSTUVZXYW&é"\'(-è_çà$',
  'French on Windows with caps lock': 'qbcdefghijkl,noparstuvzxyw1234567890£',
  'French on a Mac': 'QBCDEFGHIJKL?NOPARSTUVZXYW&é"\'(§è!çà$',
  Czech: 'ABCDEFGHIJKLMNOPQRSTUVWXZY+ěščřžýáíé)',
  Dvorak: 'AXJE>UIDCHTNMBRL"POYGK<QF:1234567890=',
  Colemak: 'ABCSFTDHUNEIMKY:QPRGLVWXJZ1234567890]',
  'Turkish F': 'UÇVEĞAÜTNKMLSZHPFIİORCGÖDJ1234567890w',
  Russian: 'ФИСВУАПРШОЛДЬТЩЗЙКЫЕГМЦЧНЯ1234567890ъ',
  Greek: 'ΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠ:ΡΣΤΘΩΣΧΥΖ1234567890]',
  Hebrew: "שנבגקכעיןחלךצמםפ/רדאוה'סטז1234567890[",
  Thai: 'ฤฺฉฏฎโฌ็ณ๋ษศ?์ฯญ๐ฑฆธ๊ฮ")ํ(ๅ/-ภถุึคตจล',
  'Arabic on Windows': [
    '\u0650',
    'لآ',
    ...'}]\u064f[',
    'لأ',
    ...'أ÷ـ،/’آ×؛\u064e\u064c\u064d',
    'لإ',
    ...'‘{\u064b\u0652إ~1234567890د',
  ],
}

export function typedOn(layout, text) {
  const keys = [...HOST_LAYOUTS[layout]]
  return text.replace(/./g, (character) => keys[US.indexOf(character)] ?? character)
}
