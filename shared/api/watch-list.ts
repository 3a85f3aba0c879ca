import { routes } from './route.ts'

export const watchListApi = routes('Watch list', {})
