export const operationsApi = {}
