import { z } from 'zod'
import { isObject } from '../../base/json.ts'

export type JsonSchema = z.core.JSONSchema.JSONSchema

/** Turns zod schemas into the document's. Parts that refer to themselves go into its components. */
export class JsonSchemas {
  readonly components: Record<string, JsonSchema> = {}

  /** What a caller may send, before defaults and transforms. `name` must be unique in the document. */
  convert(schema: unknown, name: string): JsonSchema | undefined {
    if (!(schema instanceof z.ZodType)) return undefined
    const text = JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }))
    let refersToRoot = false
    const converted = JSON.parse(text, (_key, value: unknown) => {
      if (!isObject(value) || typeof value.$ref !== 'string') return value
      refersToRoot ||= value.$ref === '#'
      return { ...value, $ref: `#/components/schemas/${name}${value.$ref.slice(1).replace('/$defs/', '.')}` }
    }) as JsonSchema
    for (const [key, part] of Object.entries(converted.$defs ?? {})) this.components[`${name}.${key}`] = part
    delete converted.$defs
    delete converted.$schema
    if (refersToRoot) this.components[name] = converted
    return converted
  }
}
