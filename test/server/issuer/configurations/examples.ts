export const CREDENTIALS = '/issuer-management/credentials'
export const ISSUANCE = '/issuer-management/issuance'

export const svg = (fill = 'teal') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg"><rect fill="${fill}"/></svg>`)

export const member = ({ config = {}, ...more } = {}) => ({
  id: 'member',
  config: { format: 'dc+sd-jwt', display: [{ name: 'Member card', locale: 'en' }], ...config },
  claims: { name: 'Ada', address: { town: 'Leeds' } },
  ...more,
})
