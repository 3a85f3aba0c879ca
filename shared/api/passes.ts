export const passesApi = {}
