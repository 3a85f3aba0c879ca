import { routes } from './route.ts'

export const walkUpsApi = routes('Walk-ups', {})
