/** The part of JSON Schema that is enforced. */
export interface Filter {
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  pattern?: string
  minLength?: number
  maxLength?: number
  format?: string
  formatMinimum?: string
  formatMaximum?: string
  formatExclusiveMinimum?: string
  formatExclusiveMaximum?: string
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
  contains?: Filter
  items?: Filter
  minItems?: number
  maxItems?: number
  properties?: Record<string, Filter>
  required?: string[]
  allOf?: Filter[]
  anyOf?: Filter[]
  oneOf?: Filter[]
  not?: Filter
}

interface Described {
  name?: string
  purpose?: string
}

export interface Field extends Described {
  id?: string
  path: string[]
  filter?: Filter
  optional?: boolean
  intent_to_retain?: boolean
  predicate?: 'preferred'
}

export type Directive = 'required' | 'preferred'

export interface SubjectRule {
  field_id: string[]
  directive: Directive
}

export interface Constraints {
  fields?: Field[]
  limit_disclosure?: Directive
  subject_is_issuer?: Directive
  is_holder?: SubjectRule[]
  same_subject?: SubjectRule[]
  statuses?: Partial<Record<'active' | 'suspended' | 'revoked', { directive: string; type?: string[] }>>
}

export interface Algorithms {
  alg?: string[]
  proof_type?: string[]
  'sd-jwt_alg_values'?: string[]
  'kb-jwt_alg_values'?: string[]
}

export type Formats = Record<string, Algorithms>

export interface InputDescriptor extends Described {
  id: string
  group?: string[]
  format?: Formats
  constraints: Constraints
}

export interface Requirement extends Described {
  rule: 'all' | 'pick'
  count?: number
  min?: number
  max?: number
  from?: string
  from_nested?: Requirement[]
}

/** The query language of Presentation Exchange 2. */
export interface PresentationDefinition extends Described {
  id: string
  format?: Formats
  input_descriptors: InputDescriptor[]
  submission_requirements?: Requirement[]
}

export interface DescriptorMapping {
  id?: string
  format: string
  path: string
  path_nested?: DescriptorMapping
}

export interface PresentationSubmission {
  id?: string
  definition_id: string
  descriptor_map: DescriptorMapping[]
}

export type Obstacle = 'format' | 'type' | 'path' | 'filter' | 'subject' | 'choice'

/** Why a query cannot be said in the other language. `at` is the place in the query that was written. */
export interface Underivable {
  reason: string
  obstacle: Obstacle
  at: string
}

export type Derived<Value> = { value: Value } | Underivable
