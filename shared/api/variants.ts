import type { Route } from './route.ts'

type Variants<Part extends string, Routes> = {
  [
    Name in keyof Routes as Name extends `${infer Before}{}${infer After}`
      ? `${Before}${Part}${After}`
      : never
  ]: Routes[Name]
}

/** Declares the same routes at several paths. Each of `parts` takes the place of `{}` in their names. */
export function variants<const Part extends string, const Routes extends Record<string, Route>>(
  parts: readonly Part[],
  declared: Routes,
): Variants<Part, Routes> {
  const entries = parts.flatMap((part) =>
    Object.entries(declared).map(([name, route]) => [name.replace('{}', part), route]),
  )
  return Object.fromEntries(entries) as Variants<Part, Routes>
}

/** Wallets for 1.0 put the well-known part before the issuer's path, and older ones after it. */
export function wellKnownPaths<const Name extends string, const Base extends string>(
  base: Base,
  ...names: Name[]
): (`/.well-known/${Name}${Base}` | `${Base}/.well-known/${Name}`)[] {
  return names.flatMap((name) => [`/.well-known/${name}${base}`, `${base}/.well-known/${name}`] as const)
}
