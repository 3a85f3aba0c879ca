export { definitionFrom } from '../../../shared/definitions/from-dcql.ts'
export { queryFrom } from '../../../shared/definitions/to-dcql.ts'
