/** Set for a kiosk that was opened in a browser which already has another tenant's. Each keeps its own session and door. */
export function kioskTenant(): string | null {
  const { pathname, search } = location
  return pathname.startsWith('/kiosk') ? new URLSearchParams(search).get('tenant') : null
}

/** The name under which this tab's kiosk stores something. */
export function kioskKey(key: string): string {
  const tenant = kioskTenant()
  return tenant ? `${key}@${tenant}` : key
}
