import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = process.env.GATEHOUSE_VECTORS

/** The specifications' own examples are not in the repository; their tests are skipped without them. */
export const noVectors = !folder

export const vectorText = (...path) => readFileSync(join(folder, ...path), 'utf8')

export const readVector = (...path) => JSON.parse(vectorText(...path))

export const vectorNames = (set) => readdirSync(join(folder, set)).filter((name) => name.endsWith('.json'))
