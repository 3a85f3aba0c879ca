export const applicationsApi = {}
