export const LINK_PATH = '/fleet/link'
