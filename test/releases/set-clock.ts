// `node --import ./set-clock.ts?at=MS` makes the process start at that time. Its clock runs on from there.
const RealDate = Date
const shift = Number(new URL(import.meta.url).searchParams.get('at')) - RealDate.now()
const now = () => RealDate.now() + shift

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, made) => Reflect.construct(target, args.length > 0 ? args : [now()], made),
  get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
})

export {}
