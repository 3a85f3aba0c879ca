import { routes } from './route.ts'

export const membersApi = routes('Members', {})
