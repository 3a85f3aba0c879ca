import { globSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'

/** Bundled libraries work without these packages, or load them only for options that we do not use. */
const NOT_NEEDED =
  /^(electron|pino|bufferutil|cbor-extract|utf-8-validate|@fastify\/(ajv-compiler|fast-json-stringify-compiler|swagger))$/
const IMPORT =
  /(?:^(?:import|export) (?:[^\n]* from )?|\bimport\(|\b__require(?:\(\))?\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm

/** The packages that the build in `root` loads, but that installing it would not bring. */
export function undeclaredPackages(root: string): string[] {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const names = globSync('dist/{server,electron}/**/*.js', { cwd: root }).flatMap((file) =>
    Array.from(readFileSync(join(root, file), 'utf8').matchAll(IMPORT), ([, name = '']) => name),
  )
  return [...new Set(names)].filter(
    (name) => !isBuiltin(name) && !NOT_NEEDED.test(name) && !(name in dependencies),
  )
}
