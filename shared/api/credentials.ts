export const credentialsApi = {}
