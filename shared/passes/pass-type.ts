/** Each event has a credential type of its own, so that a wallet with several passes picks the right one. */
export const PASS_VCT_PREFIX = 'urn:gatehouse:pass:'
