/** However many events, lists or computers there are, a metric has no more series than this. */
export const MAX_SERIES = 100

export interface Sample {
  value: number
  labels?: Record<string, string>
  /** Names the part of a histogram that the sample belongs to. */
  suffix?: '_bucket' | '_sum' | '_count'
}

function sampleLine(name: string, { value, labels = {}, suffix }: Sample): string {
  const pairs = Object.entries(labels).map(
    ([label, text]) => `${label}="${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`,
  )
  return `${name}${suffix ?? ''}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}\n`
}

/** Writes one metric in Prometheus's text format, version 0.0.4. */
export function metric(
  type: 'counter' | 'gauge' | 'histogram',
  name: string,
  help: string,
  values: number | Sample[],
): string {
  const samples = typeof values === 'number' ? [{ value: values }] : values.slice(0, MAX_SERIES)
  const lines = samples.map((sample) => sampleLine(name, sample))
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`
}
