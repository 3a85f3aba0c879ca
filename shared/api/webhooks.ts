export const webhooksApi = {}
