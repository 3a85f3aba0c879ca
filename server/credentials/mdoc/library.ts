import { createRequire } from 'node:module'
import type * as Mdoc from '@owf/mdoc'
import { z } from 'zod'

let library: typeof Mdoc | undefined

/** Loads the library on first use. It sets zod's messages for the whole process, so ours are put back at once. */
export function mdocLibrary(): typeof Mdoc {
  if (library) return library
  const { customError } = z.config()
  library = createRequire(import.meta.url)('@owf/mdoc') as typeof Mdoc
  z.config({ customError })
  return library
}
