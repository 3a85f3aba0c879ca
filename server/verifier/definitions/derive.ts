export { definitionFrom } from '../../../shared/presentation-exchange/from-dcql.ts'
export { queryFrom } from '../../../shared/presentation-exchange/to-dcql.ts'
