export const reportsApi = {}
