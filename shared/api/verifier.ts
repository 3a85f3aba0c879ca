export const verifierApi = {}
