import { routes } from './route.ts'

export const hostsApi = routes('Hosts', {})
