import { routes } from './route.ts'

export const gatesApi = routes('Gates', {})
