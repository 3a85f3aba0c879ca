export const issuerApi = {}
