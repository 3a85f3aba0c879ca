import { routes } from './route.ts'

export const occupancyApi = routes('The count', {})
