export const loginApi = {}
