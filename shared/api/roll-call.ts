import { routes } from './route.ts'

export const rollCallApi = routes('Roll call', {})
