export const statusApi = {}
