// The encoder without the package's renderers.
declare module 'qrcode/lib/core/qrcode.js' {
  export { create } from 'qrcode'
}
