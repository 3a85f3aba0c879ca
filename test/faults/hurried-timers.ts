// Loaded into a server's process: every repeating chore comes round ten times a second.
const { setInterval: every } = globalThis
globalThis.setInterval = (work, ms, ...rest) => every(work, Math.min(ms, 100), ...rest)

export {}
