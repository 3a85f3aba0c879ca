import { isObject, type JsonObject } from '../base/json.ts'

/** For a manifest that asks for nothing but what the applicant states. */
const STATEMENT = {
  id: 'statement',
  constraints: { subject_is_issuer: 'required', fields: [{ path: ['$.credentialSubject'] }] },
}

/** Olares leaves out the id and writes `inputDescriptors`. */
export async function completedDefinition(manifestId: string, given: JsonObject = {}): Promise<JsonObject> {
  const { checkedDefinition } = await import('../verifier/definitions/checked.ts')
  const { inputDescriptors = [STATEMENT], author, ...rest } = given
  const definition = { input_descriptors: inputDescriptors, ...rest, id: rest.id || manifestId }
  return { ...checkedDefinition(definition, 'presentation_definition') }
}

/** Whether a descriptor requires or allows a credential that the applicant issued. Nothing means forbidden. */
export function selfIssuance(definition: JsonObject, id: string): 'required' | 'preferred' | undefined {
  const descriptor = [definition.input_descriptors].flat().find((one) => isObject(one) && one.id === id)
  const { subject_is_issuer: wish } =
    isObject(descriptor) && isObject(descriptor.constraints) ? descriptor.constraints : ({} as JsonObject)
  return wish === 'required' || wish === 'preferred' ? wish : undefined
}
