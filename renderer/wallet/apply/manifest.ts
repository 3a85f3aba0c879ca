import { orFail, WalletError } from '../errors.ts'
import { isObject, listAt, requiredTextAt, textAt, textsAt, valueAt } from '../json.ts'
import { isOwn } from '../protocol/addresses.ts'
import { send, successful } from '../protocol/http.ts'

export interface Question {
  name: string
  label: string
  hint?: string
  kind: 'text' | 'email' | 'url' | 'date' | 'number' | 'integer' | 'boolean'
  choices: string[]
  required: boolean
  maxLength?: number
}

export interface Manifest {
  id: string
  url: string
  name: string
  description?: string
  venue: string
  event: string
  open: boolean
  definitionId: string
  /** Missing where the manifest wants more than this wallet's form can give, or yields no pass. */
  descriptorId?: string
  questions: Question[]
  endpoints: Record<'application' | 'result' | 'nonce', string>
}

function kindOf(property: unknown): Question['kind'] | undefined {
  const type = textAt(property, 'type') ?? 'string'
  if (type === 'number' || type === 'integer' || type === 'boolean') return type
  if (type !== 'string') return undefined
  const format = textAt(property, 'format')
  return format === 'email' || format === 'date' ? format : format === 'uri' ? 'url' : 'text'
}

function questionsIn(schema: unknown): Question[] {
  const properties = valueAt(schema, 'properties')
  return Object.entries(isObject(properties) ? properties : {}).flatMap(([name, property]) => {
    const kind = kindOf(property)
    if (!kind) return []
    return {
      name,
      kind,
      label: textAt(property, 'title') ?? name,
      hint: textAt(property, 'description'),
      choices: textsAt(property, 'enum'),
      required: textsAt(schema, 'required').includes(name),
      maxLength: Number(valueAt(property, 'maxLength')) || undefined,
    }
  })
}

function manifestIn(url: string, json: unknown): Manifest {
  const schema = valueAt(json, 'application_schema')
  const questions = questionsIn(schema)
  const definition = valueAt(json, 'presentation_definition')
  const descriptors = listAt(definition, 'input_descriptors')
  const own = descriptors.find((one) => textAt(one, 'constraints', 'subject_is_issuer'))
  const isFillable =
    textAt(json, 'yields') === 'pass' &&
    (descriptors.length === 1 || listAt(definition, 'submission_requirements').length > 0) &&
    textsAt(schema, 'required').every((wanted) => questions.some(({ name }) => name === wanted))
  const endpoint = (name: string): string => requiredTextAt(json, 'endpoints', name)
  return {
    id: requiredTextAt(json, 'id'),
    url,
    name: requiredTextAt(json, 'name'),
    description: textAt(json, 'description'),
    venue: requiredTextAt(json, 'issuer', 'name'),
    event: requiredTextAt(json, 'output_descriptors', 0, 'name'),
    open: valueAt(json, 'open') !== false,
    definitionId: requiredTextAt(definition, 'id'),
    descriptorId: isFillable ? textAt(own, 'id') : undefined,
    questions,
    endpoints: { application: endpoint('application'), result: endpoint('result'), nonce: endpoint('nonce') },
  }
}

/** Only the wallet's own venue may show the guest a form. Returns nothing if the manifest is gone. */
export async function fetchManifest(url: string): Promise<Manifest | undefined> {
  if (!orFail('bad_link', () => isOwn(url))) throw new WalletError('bad_link')
  const answer = await send(url)
  if (answer.status === 404) return undefined
  const { json } = successful(answer)
  return orFail('bad_link', () => manifestIn(url, json))
}
