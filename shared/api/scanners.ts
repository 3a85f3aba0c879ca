export const scannersApi = {}
