import { routes } from './route.ts'

export const selfCheckInApi = routes('Self check-in', {})
