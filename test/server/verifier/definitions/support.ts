import { checkedDefinition } from '../../../../server/verifier/definitions/checked.ts'
import { definitionCriteria } from '../../../../server/verifier/definitions/criteria.ts'

export const asking = (fields, constraints = {}, more = {}) => ({
  id: 'door',
  input_descriptors: [{ id: 'card', constraints: { fields, ...constraints }, ...more }],
})

export const criteriaOf = (definition, options?) =>
  definitionCriteria(checkedDefinition(definition, 'pd'), options)

export const meets = (field, claims, family = 'jwt-vc') =>
  criteriaOf(asking([field])).meets('card', { family, claims })
