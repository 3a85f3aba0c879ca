import { routes } from './route.ts'

export const phoneCopyApi = routes('Phones', {})
