import { routes } from './route.ts'

export const stepsApi = routes('Steps', {})
