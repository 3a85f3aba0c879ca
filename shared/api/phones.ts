import { routes } from './route.ts'

export const phonesApi = routes('Phones', {})
