import { EventEmitter } from 'node:events'

export const MAKERS = {
  honeywell: { vendorId: 0x0c2e, head: ']Q1', room: 56 },
  newland: { vendorId: 0x1eab, head: '', room: 56 },
  zebra: { vendorId: 0x05e0, head: '\0]Q1', room: 56 },
  datalogic: { vendorId: 0x05f9, head: ']Q1', room: 56 },
}

/** The input reports in which a maker's scanner sends a text. */
export function reportsOf({ head, room }, text, size = room) {
  const bytes = Buffer.from(text)
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => {
    const data = bytes.subarray(index * size, (index + 1) * size)
    const report = Buffer.alloc(64)
    report.set([2, data.length, ...Buffer.from(head), ...data])
    report[63] = (index + 1) * size < bytes.length ? 1 : 0
    return report
  })
}

/** Stands where node-hid does, with its habits: errors as strings, and a second close that rejects. */
export function replayedHid() {
  const plugged = new Set()
  return {
    library: {
      devicesAsync: async () => [...plugged].map(({ info }) => info),
      HIDAsync: {
        async open(path) {
          const device = [...plugged].find(({ info }) => info.path === path)
          if (device.refusal) throw new Error(`cannot open device with path ${path}: ${device.refusal}`)
          return (device.handle = Object.assign(new EventEmitter(), {
            sendFeatureReport: async (report) => device.featureReports.push(report),
            async close() {
              if (!device.handle) throw new TypeError('device is already closed')
              device.handle = undefined
            },
          }))
        },
      },
    },
    plugIn(maker, path, info = {}) {
      const device = {
        info: {
          vendorId: maker.vendorId,
          productId: 1,
          product: 'Imager',
          usagePage: 0x8c,
          usage: 2,
          path,
          ...info,
        },
        featureReports: [],
        scan: (text) => reportsOf(maker, text).forEach((report) => device.handle.emit('data', report)),
        unplug() {
          plugged.delete(device)
          device.handle?.emit('error', 'could not read from HID device')
        },
      }
      plugged.add(device)
      return device
    },
  }
}
