import { Refusal } from '../base/errors.ts'

/** From each `--allow-host` and from GATEHOUSE_ALLOWED_HOSTS. Either may list several, with commas. */
export function allowedHostsFrom(flags: string[] | undefined, env: NodeJS.ProcessEnv): string[] {
  const names = [...(flags ?? []), env.GATEHOUSE_ALLOWED_HOSTS ?? ''].flatMap((list) => list.split(/[\s,]+/))
  return names.filter(Boolean).map((name) => {
    if (/^[\w-]+(\.[\w-]+)*$/.test(name)) return name.toLowerCase()
    throw new Refusal(
      `--allow-host and GATEHOUSE_ALLOWED_HOSTS take names without a scheme or port, such as door.example.org, not "${name}".`,
    )
  })
}
