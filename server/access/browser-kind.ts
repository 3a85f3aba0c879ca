type Marks = [name: string, mark: RegExp][]

// In this order, since each browser also claims to be those after it.
const BROWSERS: Marks = [
  ['Gatehouse', /Electron\//],
  ['Edge', /Edg(A|iOS)?\//],
  ['Samsung Internet', /SamsungBrowser\//],
  ['Firefox', /(Firefox|FxiOS)\//],
  ['Chrome', /(Chrome|CriOS)\//],
  ['Safari', /Safari\//],
]
const SYSTEMS: Marks = [
  ['iPad', /iPad/],
  ['iPhone', /iPhone/],
  ['Android', /Android/],
  ['ChromeOS', /CrOS/],
  ['Windows', /Windows/],
  // Safari on an iPad says that it runs on a Mac.
  ['Mac/iPad', /Macintosh/],
  ['Linux', /Linux/],
]

/** Enough to tell devices apart in a list. Nothing of the header itself is kept. */
export function browserKind(userAgent = ''): string | undefined {
  const names = [BROWSERS, SYSTEMS].flatMap(
    (marks) => marks.find(([, mark]) => mark.test(userAgent))?.[0] ?? [],
  )
  return names.join(' · ') || undefined
}
