export const dialectsApi = {}
