import { createRequire } from 'node:module'
import type * as Re2 from 're2js'
import { linearPatterns } from '../../../shared/presentation-exchange/patterns.ts'

/** Loads the engine with the first pattern. */
export const patterns = linearPatterns(() => (createRequire(import.meta.url)('re2js') as typeof Re2).RE2JS)
