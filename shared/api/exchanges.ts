export const exchangesApi = {}
