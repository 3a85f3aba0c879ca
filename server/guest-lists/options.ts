import { z } from 'zod'
import { type ImportOptions, SEPARATORS, type Separator } from '../../shared/passes/imports.ts'

const text = z.string().min(1).max(200).optional()
const count = z.coerce.number().int().min(0).optional()
/** A bare `?dryRun` means yes: a preview must never turn into an import. */
export const flag = z.stringbool({ truthy: ['true', '1', 'yes', ''], falsy: ['false', '0', 'no'] }).optional()

/** Strict, so that a misspelt option is refused and not passed over. */
export const OptionsQuery = z.strictObject({
  name: text,
  firstName: text,
  lastName: text,
  email: text,
  tier: text,
  barcode: text,
  status: text,
  companions: text,
  encoding: text,
  separator: z.enum(Object.keys(SEPARATORS) as Separator[]).optional(),
  sheet: text,
  headerRow: count,
  details: flag,
  limit: count,
}) satisfies z.ZodType<ImportOptions>
