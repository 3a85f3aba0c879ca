import type { PresentationDefinition } from '../../../shared/presentation-exchange/definitions.ts'
import { readDefinition } from '../../../shared/presentation-exchange/read.ts'
import { ApiError } from '../../base/errors.ts'
import { patterns } from './patterns.ts'

/** Returns the definition in snake_case, once all that it asks can be enforced. */
export function checkedDefinition(given: unknown, field: string): PresentationDefinition {
  const read = readDefinition(given, patterns)
  if ('value' in read) return read.value
  throw new ApiError(400, 'invalid_query', `${[field, ...read.path.map(String)].join('.')}: ${read.message}`)
}
