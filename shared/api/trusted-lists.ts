import { routes } from './route.ts'

export const trustedListsApi = routes('Trusted lists', {})
